/**
 * Words faults as changes. A fault that the new model finds is a loss, which breaks documents. One that the old model
 * finds is a gain: something is newly allowed.
 */
import type { Run } from "../../fsm/index.js";
import type { ElementDeclaration } from "../../schema/index.js";
import { listOf, parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";
import type { Change } from "../change.js";
import type { Comparison } from "../comparison.js";
import { describeSuccessor } from "../successors.js";
import { describeRequalifying, localOf, namespacePhrase, showRun, undeclaredIn } from "../wording.js";
import type { Fault } from "./faults.js";
import { namesOf } from "./models.js";

export interface Models {
  readonly comparison: Comparison;
  /** The parent element, worded to start a sentence. */
  readonly subject: string;
  /** The same, for within a sentence. */
  readonly name: string;
  readonly old: ChildAutomaton;
  readonly new: ChildAutomaton;
}

/** A change, with the local names that it concerns. */
export type ChangeWithNames = Change & { readonly names: readonly string[] };

function show(leaves: readonly ContentLeaf[]): string {
  const names = leaves.flatMap((leaf) =>
    leaf.kind === "element" ? leaf.names.map(localOf) : "an element for its wildcard",
  );
  return listOf(names.length > 0 ? [...new Set(names)] : ["an element that is abstract"], "or", 5);
}

function leafFor(automaton: ChildAutomaton, name: string | undefined): ContentLeaf | undefined {
  const leaves = name === undefined ? [] : automaton.leavesFor(parseExpandedName(name));
  return leaves.find(({ kind }) => kind === "element") ?? leaves[0];
}

function nameIn(automaton: ChildAutomaton, name: string): string {
  return automaton.mentions(name) ? localOf(name) : "an element of its wildcard";
}

function times(count: number): string {
  return count === Infinity ? "any number of times" : count === 1 ? "once" : `${count} times`;
}

/** The head of a substitution group, if the leaf takes the name as one of its members. */
function headOf(leaf: ContentLeaf | undefined, name: string): ElementDeclaration | undefined {
  const term = leaf?.label.term;
  return term?.kind === "element" && term.global && term.name.local !== localOf(name) ? term : undefined;
}

export function describeLoss(fault: Fault, run: Run, models: Models): ChangeWithNames {
  const { subject, old, new: now } = models;
  if (fault.kind === "missing") return describeMissing(fault, models);
  const { name } = fault;
  const [was, is] = [leafFor(old, name), leafFor(now, name)];
  const shown = nameIn(old, name);
  const step = old.mentions(name) ? shown : "*";
  const common = {
    step,
    old: was?.label.location,
    new: is?.label.location,
    detail: old.mentions(name) ? name : "*",
    names: [localOf(name)],
  };
  switch (fault.kind) {
    case "unknown":
      return { ...common, code: "element-removed", ...describeRemoval(fault, was, models) };
    case "excess": {
      const before = was && was.max > fault.max && !fault.group ? `; it allowed ${times(was.max)}` : "";
      const what = fault.group ? `the group that holds ${shown}` : shown;
      const message = `${subject} now allows ${what} ${fault.max === 1 ? "only once" : `at most ${times(fault.max)}`}${before}.`;
      return { ...common, code: "element-count", message, new: fault.leaf.label.location };
    }
    case "swapped": {
      const names = [...common.names, ...namesOf(fault.first).map(localOf)];
      return {
        ...common,
        code: "element-order",
        message: `${subject} now requires ${show([fault.first])} before ${shown}.`,
        names,
      };
    }
    case "misplaced": {
      const where = fault.after === undefined ? "at the start" : `after ${nameIn(old, fault.after)}`;
      const names = run.map((item) => localOf(item.name));
      return { ...common, code: "element-order", message: `${subject} no longer allows ${shown} ${where}.`, names };
    }
  }
}

function describeRemoval(
  { name, replacement }: Fault & { kind: "unknown" },
  was: ContentLeaf | undefined,
  { comparison, subject, name: parent, old, new: now }: Models,
): Pick<Change, "message" | "hint" | "old" | "new" | "list"> {
  const { local, namespace } = parseExpandedName(name);
  if (!old.mentions(name)) {
    const example = comparison.oldSchema.elements.has(name)
      ? `${local} in ${namespacePhrase(namespace)}`
      : undeclaredIn(namespace);
    return {
      message: `${subject} no longer allows all the elements that its wildcard took, such as ${example}.`,
    };
  }
  const head = headOf(was, name);
  if (head !== undefined) {
    const newHead = now.leaves
      .map(({ label }) => label.term)
      .find((term) => term.kind === "element" && term.name.local === head.name.local);
    const message = `${subject} no longer allows ${local} in place of ${head.name.local}.`;
    return {
      message,
      list: { opening: `In place of ${head.name.local}, ${parent} no longer allows`, item: local, conjunction: "or" },
      old: comparison.oldSchema.elements.get(name)?.location,
      new: newHead?.location,
    };
  }
  const message = `${subject} no longer allows ${local}.`;
  if (replacement === undefined)
    return { message, list: { opening: `${subject} no longer allows`, item: local, conjunction: "or" } };
  const successor = parseExpandedName(namesOf(replacement)[0]!);
  const hint =
    describeRequalifying(parseExpandedName(name), successor) ??
    describeSuccessor(comparison, was!.label.term as ElementDeclaration, replacement.label.term as ElementDeclaration);
  return { message, hint, new: replacement.label.location };
}

function describeMissing(
  { leaves, name, next }: Fault & { kind: "missing" },
  { subject, old, new: now }: Models,
): ChangeWithNames {
  const [leaf] = leaves as [ContentLeaf];
  const wanted = leaves.flatMap(namesOf);
  const was = leafFor(old, wanted[0]);
  const common = { old: was?.label.location, new: leaf.label.location, names: wanted.map(localOf) };
  if (leaves.length === 1 && (leaf.min > 1 || (name !== undefined && wanted.includes(name)))) {
    const often = leaf.min > 1 ? `at least ${times(leaf.min)}` : "more often";
    return {
      ...common,
      code: "element-count",
      message: `${subject} now requires ${show(leaves)} ${often}.`,
      detail: "least",
    };
  }
  const known = (child: string) => nameIn(now.mentions(child) ? now : old, child);
  const where = name !== undefined ? ` after ${known(name)}` : next !== undefined ? ` before ${known(next)}` : "";
  return { ...common, code: "element-required", message: `${subject} now requires ${show(leaves)}${where}.` };
}

/** A fault that the old model finds in a sequence of the new one. */
export function describeGain(fault: Fault, run: Run, { subject, old, new: now }: Models): ChangeWithNames {
  if (fault.kind === "missing") {
    const [leaf] = fault.leaves as [ContentLeaf];
    const wanted = fault.leaves.flatMap(namesOf);
    const message = `${subject} no longer requires ${show(fault.leaves)}${leaf.min > 1 ? ` ${times(leaf.min)}` : ""}.`;
    return {
      code: "element-optional",
      message,
      old: leaf.label.location,
      new: leafFor(now, wanted[0])?.label.location,
      names: wanted.map(localOf),
    };
  }
  const { name } = fault;
  const is = leafFor(now, name);
  const shown = nameIn(now, name);
  const common = {
    step: now.mentions(name) ? shown : "*",
    old: leafFor(old, name)?.label.location,
    new: is?.label.location,
    detail: name,
    names: [localOf(name)],
  };
  if (fault.kind === "unknown") {
    const head = headOf(is, name);
    const what = !now.mentions(name)
      ? "more elements through a wildcard"
      : head
        ? `${shown} in place of ${head.name.local}`
        : shown;
    const opening = `${subject} now allows`;
    const list = { opening, item: what, conjunction: "and" } as const;
    return { ...common, code: "element-added", message: `${opening} ${what}.`, list };
  }
  if (fault.kind !== "excess")
    return { ...common, code: "element-order", message: `${subject} now also allows ${showRun(run)}.` };
  const often =
    is && is.max > fault.max
      ? `${is.max === Infinity ? "" : "up to "}${times(is.max)}`
      : `more than ${times(fault.max)}`;
  return { ...common, code: "element-count", message: `${subject} now allows ${shown} ${often}.` };
}

/** For a counterexample that is too long to step through. */
export function describeSequence(run: Run, models: Models): ChangeWithNames {
  const { subject, old, new: now } = models;
  const longest = run.reduce<Run[number] | undefined>(
    (best, item) => (item.count > (best?.count ?? 0) ? item : best),
    undefined,
  );
  const [was, is] = [old, now].map((automaton) => leafFor(automaton, longest?.name));
  const common = { old: was?.label.location, new: is?.label.location, names: run.map(({ name }) => localOf(name)) };
  if (longest && is && was && longest.count > is.max && was.max > is.max) {
    return describeLoss({ kind: "excess", name: longest.name, leaf: is, max: is.max, group: false }, run, models);
  }
  return { ...common, code: "content-model", message: `${subject} no longer allows ${showRun(run)}.` };
}
