/**
 * The option `select`. It stands in front of the assessor and passes on only the elements at the given paths, each as a
 * validation root of its own (§5.2). Listeners therefore hear of nothing else.
 */
import { likelyMeant, listOf, quote } from "../support/index.js";
import { matchesStep, parseElementPath, type ElementPath, type StartTag, type XmlHandler } from "../xml/index.js";
import type { Assessment } from "./assessment.js";
import type { Assessor } from "./assessor.js";
import type { FileTracker } from "./file-tracker.js";
import { Frame } from "./frame.js";
import { addressOfChild, type NodeAddress } from "./report/address.js";

/** The names of an element's children that a hint draws on, and that it shows. */
const NAMES_KEPT = 50;
const NAMES_SHOWN = 5;

/** The document, or an open element that lies on the way to selected ones. */
interface Level {
  /** It stands for the document while a child is assessed, and gives that child's path its start. */
  readonly frame: Frame;
  /** The paths that lead through it. */
  paths: readonly ElementPath[];
}

/** The first of the deepest elements that a path led to, with its children's names by their expanded form. */
interface DeadEnd {
  readonly depth: number;
  readonly address: NodeAddress | undefined;
  readonly paths: readonly ElementPath[];
  readonly children: Map<string, StartTag["name"]>;
}

export class Selection implements XmlHandler {
  /** Each is used again by the next element at its depth. */
  private readonly levels: Level[];
  private depth = 0;
  /** The open elements below the last level: those of a selected element, or of one that no path leads through. */
  private below = 0;
  private isSelected = false;
  private root: NodeAddress | undefined = undefined;
  /** Absent once an element has been selected. */
  private deadEnd: DeadEnd | undefined;

  /** @param next The assessor, or what stands directly before it. */
  constructor(
    private readonly written: readonly string[],
    private readonly assessment: Assessment,
    private readonly assessor: Assessor,
    private readonly next: Assessor | FileTracker,
  ) {
    const paths = written.map((path) => parseElementPath(path)!);
    this.levels = [{ frame: new Frame(), paths }];
    this.deadEnd = { depth: 0, address: undefined, paths, children: new Map() };
  }

  startElement(tag: StartTag): void {
    if (this.below > 0) this.below++;
    else this.place(tag);
    if (this.isSelected) this.next.startElement(tag);
  }

  skipsText(isBlank: boolean): boolean {
    return !this.isSelected || this.next.skipsText(isBlank);
  }

  takesLastText(bytes: Uint8Array, start: number, end: number): boolean {
    return !this.isSelected || this.next.takesLastText(bytes, start, end);
  }

  takesLeaf(tag: StartTag, bytes: Uint8Array, start: number, end: number): boolean {
    return this.isSelected && this.next.takesLeaf(tag, bytes, start, end);
  }

  text(text: string): void {
    if (this.isSelected) this.next.text(text);
  }

  endElement(): void {
    if (this.isSelected) this.next.endElement();
    if (this.below === 0) this.depth--;
    else if (--this.below === 0) this.isSelected = false;
    if (this.depth + this.below === 0 && this.deadEnd !== undefined) this.reportNothingSelected(this.deadEnd);
  }

  private place(tag: StartTag): void {
    const { depth, assessment, deadEnd } = this;
    const { frame: parent, paths: before } = this.levels[depth]!;
    const paths = before.filter((path) => matchesStep(path[depth]!, tag.name));
    if (paths.some((path) => path.length === depth + 1)) {
      this.assessor.top = parent;
      assessment.ids = undefined;
      [this.below, this.isSelected, this.deadEnd] = [1, true, undefined];
      return;
    }
    parent.children.add(tag.name);
    if (deadEnd !== undefined && deadEnd.address === parent.address && deadEnd.children.size < NAMES_KEPT) {
      deadEnd.children.set(tag.name.expanded, tag.name);
    }
    if (depth === 0) this.root = this.addressOf(tag, parent);
    if (paths.length === 0) this.below = 1;
    else this.descend(this.addressOf(tag, parent), paths);
  }

  private addressOf({ name, line, column, endLine, endColumn }: StartTag, parent: Frame): NodeAddress {
    const { reader, tagCount } = this.assessment;
    return addressOfChild(parent, name, tagCount, { file: reader.currentFile, line, column, endLine, endColumn });
  }

  private descend(address: NodeAddress, paths: readonly ElementPath[]): void {
    const depth = ++this.depth;
    const level = (this.levels[depth] ??= { frame: new Frame(), paths });
    level.paths = paths;
    level.frame.address = address;
    level.frame.children.clear();
    if (depth > (this.deadEnd?.depth ?? Infinity)) this.deadEnd = { depth, address, paths, children: new Map() };
  }

  private reportNothingSelected(deadEnd: DeadEnd): void {
    const paths = this.written.map((path) => quote(path, 200));
    this.assessment.reportAt(deadEnd.address ?? this.root!, {
      code: "nothing-selected",
      message: `No element is at ${listOf(paths, "or", NAMES_SHOWN)}, which the option "select" (--select) names.`,
      hint: explain(deadEnd),
    });
  }
}

function explain({ depth, address, paths, children }: DeadEnd): string {
  const step = paths[0]![depth]!;
  const names = [...children.values()];
  const shown = names.map(({ raw, expanded }) => `<${step.namespace === undefined ? raw : expanded}>`);
  const found =
    address === undefined
      ? `A path starts with the root, which is ${shown[0]!}.`
      : `<${address.name}> has ${shown.length === 0 ? "no child element" : `only ${listOf(shown, "and", NAMES_SHOWN)}`}.`;
  const meant = step.local === undefined ? undefined : likelyMeant(step.local, names, ({ local }) => local);
  if (meant === undefined) return found;
  return `${found} Did you mean "${step.namespace === undefined ? meant.local : meant.expanded}" for "${step.text}"?`;
}
