/** Gathers the occurrences that come from one edit, and words what they have in common. */
import { leavesOf, type TypeDefinition } from "../schema/index.js";
import { countOf, groupBy, listOf, type SourceLocation } from "../support/index.js";
import { declarationOf } from "../sample/index.js";
import { describeRebasing, type Replacements } from "./causes.js";
import type { Change, Code } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import { labelOf } from "./components.js";
import type { ElementPair } from "./graph.js";
import { nameOf } from "./wording.js";

const SHOWN_EFFECTS = 2;
const SHOWN_SUBJECTS = 5;
/** These seldom say what an edit was for, and so speak for it only if nothing else can. */
const SIDE_EFFECTS: ReadonlySet<Code> = new Set(["root-added", "type-removed", "element-declared"]);

/** The occurrences of each edit. The first of each is the likeliest to break documents, and the best at saying why. */
export function groupByEdit(
  comparison: Comparison,
  occurrences: readonly Occurrence[],
  replacements: Replacements,
): Occurrence[][] {
  const sets = new DisjointSets();
  const keyed = occurrences.flatMap((occurrence) => {
    const { change, element } = occurrence;
    // An element that lost its declaration is reported once, where that happened, and not for each rule that it lost.
    if (!change.risk && element.new.kind !== "element" && element.old.kind === "element") return [];
    const replacement = replacements.behind(occurrence);
    const causes = (replacement ? [replacement.cause] : (change.causes ?? [])).map((cause) => comparison.keyOf(cause));
    const keys = replacement ? causes : [keyOfPlace(occurrence), ...causes];
    sets.join(keys);
    const follows = replacement && {
      summary: change.code === "content-kind" ? undefined : replacement.summary,
      isImplied: element.new.kind !== "element",
    };
    return { key: keys[0]!, occurrence: follows ? { ...occurrence, change: { ...change, ...follows } } : occurrence };
  });
  return Array.from(groupBy(keyed, ({ key }) => sets.find(key)).values(), (group) =>
    group
      .map(({ occurrence }) => occurrence)
      .sort((a, b) => weightOf(b.change) - weightOf(a.change) || depthOf(a) - depthOf(b)),
  );
}

function keyOfPlace(occurrence: Occurrence): string {
  const { code, detail, risk } = occurrence.change;
  return JSON.stringify([code, detail, !risk, locationOf(occurrence, "old"), locationOf(occurrence, "new")]);
}

function weightOf({ risk, statesEdit, code }: Change): number {
  const danger = risk === undefined ? 0 : risk.certain || risk.breaksImporters ? 3 : risk.attempts ? 2 : 1;
  return 4 * danger + (statesEdit ? 2 : SIDE_EFFECTS.has(code) ? 0 : 1);
}

/** How far the element's type is derived. A base speaks for the types that inherit a change from it, unless it is built in. */
function depthOf({ choice, owner }: Occurrence): number {
  if (owner.kind === "type" && choice?.type.location === undefined) return Number.MAX_SAFE_INTEGER;
  let depth = 0;
  if (owner.kind === "type") for (let type = choice?.type; type !== undefined; type = type.base) depth++;
  return depth;
}

class DisjointSets {
  private readonly parents = new Map<string, string>();

  join(keys: readonly string[]): void {
    const [first, ...others] = keys.map((key) => this.find(key));
    for (const other of others) if (other !== first) this.parents.set(other, first!);
  }

  find(key: string): string {
    const path: string[] = [];
    for (let parent; (parent = this.parents.get(key)) !== undefined; key = parent) path.push(key);
    for (const step of path) this.parents.set(step, key);
    return key;
  }
}

/** Built-in components have no location, so that of the nearest enclosing declaration is used. */
function locationOf({ change, element }: Occurrence, side: "old" | "new"): SourceLocation | undefined {
  let found = change[side];
  for (let at: ElementPair | undefined = element; at && !found; at = at.link?.parent.element) {
    found = declarationOf(at[side])?.location ?? at.link?.[side === "old" ? "leaf" : "newLeaf"].label.location;
  }
  return found && { ...found };
}

export interface EditDescription {
  readonly message: string;
  readonly hints: readonly string[];
  readonly effects: string[];
  readonly old: SourceLocation | undefined;
  readonly new: SourceLocation | undefined;
}

/** @param lead The occurrence that speaks for the group. */
export function describeEdit(comparison: Comparison, lead: Occurrence, group: readonly Occurrence[]): EditDescription {
  const { list, hint, causes = [] } = lead.change;
  // The removal of a component is still the edit to tell if only one of its effects has a witness.
  const [first] = group as [Occurrence];
  const removal = first !== lead && first.change.risk?.breaksImporters ? first : undefined;
  const summary = removal?.change.message ?? lead.change.summary;
  const listed = list ? group.filter(({ change }) => change.list?.opening === list.opening) : [];
  const items = [...new Set(listed.map(({ change }) => change.list!.item))];
  const effect = items.length > 1 ? `${list!.opening} ${listOf(items, list!.conjunction)}.` : lead.change.message;
  const message = summary ?? effect;

  // The other occurrences either repeat what is stated, for further elements, or add something to it.
  const stated = new Set([lead, ...listed].map(kindOf));
  const subjects = new Set(
    group.filter((each) => stated.has(kindOf(each))).map(({ element, choice }) => nameOf(element, choice)),
  );
  for (const { element, choice } of [lead, ...listed]) subjects.delete(nameOf(element, choice));
  const further = [...groupBy(group, kindOf)].flatMap(([kind, [one]]) => (stated.has(kind) ? [] : one!.change));
  const source = subjects.size > 0 ? sharedSource(comparison, lead) : undefined;
  if (source) subjects.delete(source.label);
  const hints = [
    summary && effect,
    hint,
    ...causes.map(describeRebasing),
    describeSharing([...subjects], source?.label === nameOf(lead.element, lead.choice) ? undefined : source?.label),
    describeFurther(further.filter((change) => !change.isImplied && change !== removal?.change)),
  ];
  return {
    message,
    hints: hints.filter((text) => text !== undefined),
    effects: [...new Set(group.map(({ change }) => change.message))].filter((text) => text !== message),
    old: locationOf(lead, "old"),
    new: source?.location ?? locationOf(lead, "new"),
  };
}

/** Equal for changes that say the same of different elements. */
function kindOf({ change: { code, step, detail, risk } }: Occurrence): string {
  return JSON.stringify([code, code === "value" || step, detail, !risk]);
}

function describeSharing(subjects: readonly string[], source: string | undefined): string | undefined {
  const names = listOf(
    subjects.map((subject) => subject.replace(/^the type /, "")),
    "and",
    SHOWN_SUBJECTS,
  );
  if (source === undefined) return subjects.length > 0 ? `This also affects ${names}.` : undefined;
  return `It comes from ${source}${subjects.length > 0 ? `, and so also affects ${names}` : ""}.`;
}

function describeFurther(changes: readonly Change[]): string | undefined {
  const messages = [...new Set(changes.map(({ message }) => message))];
  if (messages.length === 0) return undefined;
  const rest = messages.length - SHOWN_EFFECTS;
  const more = rest > 0 ? ` (And ${countOf(rest, "more effect")}.)` : "";
  return `From the same edit: ${messages.slice(0, SHOWN_EFFECTS).join(" ")}${more}`;
}

/** The named type or group that holds what has changed. If that is gone from it, also its place in the new schema. */
function sharedSource({ components }: Comparison, { change, element }: Occurrence) {
  const side = change.code.endsWith("-added") || change.code.endsWith("-required") ? "new" : "old";
  const holder = change[side] && components[side].around(change[side]);
  if (!holder || holder.kind === "element" || element.standsFor?.component === holder) return undefined;
  const now = side === "old" && change.code.endsWith("-removed") ? components.toNew(holder) : undefined;
  const hasLostIt = now !== undefined && change.step !== undefined && !hasStep(now.type, change.step);
  const pointsInside = now !== undefined && change.new !== undefined && components.new.around(change.new) === now;
  return { label: labelOf(holder), location: hasLostIt && !pointsInside ? now.location : undefined };
}

function hasStep(type: TypeDefinition, step: string): boolean {
  if (type.kind === "simple") return false;
  const { attributes, content } = type;
  if (step.startsWith("@")) return [...attributes.values()].some((use) => `@${use.declaration.name.local}` === step);
  const leaves = content.kind === "elements" ? leavesOf(content.particle) : [];
  return leaves.some(({ term }) => term.kind === "element" && term.name.local === step);
}
