/** Finds children that have left one parent and come into another, and makes one change of the two. */
import type { ElementDeclaration } from "../schema/index.js";
import { groupBy, memoize } from "../support/index.js";
import type { Cause } from "./change.js";
import type { Occurrence } from "./comparison.js";
import { referenceTo } from "./outline.js";
import { childrenOf } from "./successors.js";
import { nameOf, subjectOf } from "./wording.js";

export function withRelocations(occurrences: readonly Occurrence[]): Occurrence[] {
  const losses = occurrences.filter(({ change }) => change.lost);
  const gains = occurrences.filter(({ change }) => change.gained);
  const lossesOf = groupBy(losses, ({ change }) => keyOf(change.lost!));
  const gainsOf = groupBy(gains, ({ change }) => keyOf(change.gained!));
  const gainsIn = groupBy(gains, ({ owner }) => owner);
  const changed = new Map<Occurrence, Occurrence>();
  const join = (loss: Occurrence, targets: readonly Occurrence[], clause: string) => {
    const { change, element, choice } = loss;
    const causes: Cause[] = [...(change.causes ?? []), ...targets.flatMap((gain) => gain.change.causes ?? [])];
    const message = `${subjectOf(element, choice)} no longer allows ${change.lost!.name.local}, ${clause}.`;
    // If the name is still allowed somewhere in the parent, the change keeps the words for what has broken.
    const wording = change.code === "element-removed" && {
      message,
      hint: undefined,
      list: undefined,
      statesEdit: true,
    };
    changed.set(loss, { ...loss, change: { ...change, ...wording, causes, new: targets[0]!.change.new } });
    for (const gain of targets)
      changed.set(gain, { ...gain, change: { ...gain.change, statesEdit: false, isImplied: true } });
  };

  for (const [key, alike] of lossesOf) {
    const targets = gainsOf.get(key) ?? [];
    const isOneEach = isOneParticle(alike, "old") && isOneParticle(targets, "new");
    for (const loss of alike) {
      const siblings = gainsIn.get(loss.owner) ?? [];
      const wrapper = siblings.find(({ change }) => keysWithin(change.gained!).has(key));
      const inner = keysWithin(loss.change.lost!);
      const unwrapped = siblings.filter(({ change }) => inner.has(keyOf(change.gained!)));
      if (wrapper) join(loss, [wrapper], `which appears to have moved into ${wrapper.change.gained!.name.local}`);
      else if (unwrapped.length > 0) join(loss, unwrapped, "whose children appear to have moved up to take its place");
      else if (isOneEach)
        join(loss, targets, `which appears to have moved to ${nameOf(targets[0]!.element, targets[0]!.choice)}`);
    }
  }
  return occurrences.map((occurrence) => changed.get(occurrence) ?? occurrence);
}

function keyOf({ name, type }: ElementDeclaration): string {
  return `${name.local} ${referenceTo(type)}`;
}

const keysWithin = memoize(({ type }: ElementDeclaration) => new Set(childrenOf(type).map(keyOf)));

function isOneParticle(occurrences: readonly Occurrence[], side: "old" | "new"): boolean {
  return new Set(occurrences.map(({ change }) => change[side])).size === 1;
}
