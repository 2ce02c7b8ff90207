/** The lines of the tree format, one level at a time. */
import type { ElementModel, Entry, Inspection, OutlineNode, TypeModel } from "../../model/index.js";
import { definitionOf, plainText, presetWords, typeCell } from "../describe/cells.js";
import { groupHeading, rangeText, traitsOf, wildcardText } from "../describe/children.js";
import { kindOf } from "../describe/facts.js";
import { hasChildren, isUserDefined } from "../request.js";

export interface Branch {
  /** The name, the count and the type; or the heading of a group alone. */
  readonly cells: readonly string[];
  /** The element or type that the line stands for. */
  readonly entry?: Entry;
  readonly documentation?: string | undefined;
  /** The branches that are always shown. */
  readonly members?: readonly Branch[];
  /** What can be opened below it, after its members: a type's content, or the substitutes of an element. */
  readonly subject?: Entry | undefined;
}

export function rootBranch(entry: Entry): Branch {
  if (entry.kind === "element") return elementBranch(entry, entry.label, "");
  const kind = entry.content === "simple" ? `${kindOf(entry)}, ${textOf(entry)}` : kindOf(entry);
  return { cells: [entry.label, "", kind], entry, documentation: entry.documentation, subject: toOpen(entry) };
}

/** What opening a branch's subject shows. */
export function branchesBelow(subject: Entry, inspection: Inspection): Branch[] {
  if (subject.kind === "element") return subject.substitutes.map((each) => elementBranch(each, each.label, ""));
  return [...attributeBranches(subject), ...inspection.outlineOf(subject).flatMap(branchesOf)];
}

function branchesOf(node: OutlineNode): Branch[] {
  if (node.kind !== "child") return [{ cells: [groupHeading(node)], members: node.members.flatMap(branchesOf) }];
  const { particle } = node;
  if (particle.kind === "wildcard") return [{ cells: [particle.label, rangeText(node), wildcardText(particle)] }];
  const { element, label, documentation } = particle;
  const own = elementBranch(element, label, rangeText(node), documentation);
  return element.substitutes.length === 0 ? [own] : [own, { cells: [`or in place of ${label}:`], subject: element }];
}

function elementBranch(element: ElementModel, label: string, count: string, said = element.documentation): Branch {
  const { type, alternatives } = element;
  const members = alternatives.map(({ test, type }): Branch => {
    const cells = [test === undefined ? "otherwise:" : `if ${test}:`, "", typeText(type)];
    return { cells, documentation: type.documentation, subject: toOpen(type) };
  });
  const cells = [label, count, [typeText(type), ...traitsOf(element)].join(", ")];
  return { cells, entry: element, documentation: said ?? type.documentation, members, subject: toOpen(type) };
}

/** The type, if there is anything to show below it. One that holds text and only inherits attributes shares its base's. */
function toOpen(type: TypeModel): TypeModel | undefined {
  const hasParts = hasChildren(type) || type.attributes.length > 0 || type.attributeWildcard !== undefined;
  if (!hasParts || !isUserDefined(type)) return undefined;
  let owner = type;
  while (owner.content === "simple" && owner.base?.content === "simple" && hasSameAttributes(owner, owner.base))
    owner = owner.base;
  return owner;
}

function hasSameAttributes(type: TypeModel, base: TypeModel): boolean {
  return JSON.stringify(attributeBranches(type)) === JSON.stringify(attributeBranches(base));
}

function attributeBranches({ attributes, attributeWildcard: wildcard }: TypeModel): Branch[] {
  const branches = attributes.map(({ label, type, required, preset, documentation }): Branch => {
    const cells = [`@${label}`, required ? "1" : "0..1", [typeText(type), ...presetWords(preset)].join(", ")];
    return { cells, documentation: documentation ?? type.documentation };
  });
  if (wildcard) branches.push({ cells: [`@${wildcard.label}`, "0..*", `any attribute, ${wildcard.process}`] });
  return branches;
}

function typeText(type: TypeModel): string {
  const name = plainText(typeCell(type));
  if (type.kind === "simple" || !isUserDefined(type)) return name;
  return type.content === "simple" ? `${name}, ${textOf(type)}` : type.content === "mixed" ? `${name}, mixed` : name;
}

/** What the text of a simple type, or of a complex type with simple content, is made from. */
function textOf(type: TypeModel): string {
  return type.kind === "simple" ? definitionOf(type) : `text: ${plainText(typeCell(type.valueType!))}`;
}
