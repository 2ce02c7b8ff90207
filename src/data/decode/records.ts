/** Finds the elements at a path, and lets a decoder hear of those alone. */
import {
  xsiTypesFor,
  type CompiledSchema,
  type ElementDeclaration,
  type LeafParticle,
  type TypeDefinition,
} from "../../schema/index.js";
import { likelyMeant, listOf, type QName } from "../../support/index.js";
import type { ElementValue, Frame, Listener } from "../../validate/index.js";
import { matchesStep, type ElementPath, type StartTag } from "../../xml/index.js";
import { shapeOf } from "../shape.js";
import type { Decoder } from "./decoder.js";

export class RecordFinder implements Listener {
  /** The first root that the path does not start with. */
  otherRoot: { readonly name: QName; readonly line: number; readonly column: number } | undefined = undefined;
  private depth = 0;
  /** How many of the open elements, from the root, are those of the path. */
  private matched = 0;

  constructor(
    private readonly path: ElementPath,
    private readonly decoder: Decoder,
  ) {}

  startElement(frame: Frame, particle: LeafParticle | undefined, tag: StartTag): void {
    if (this.isNextStep(tag.name)) this.matched++;
    else if (this.depth === 0) this.otherRoot ??= { name: tag.name, line: tag.line, column: tag.column };
    this.depth++;
    if (this.matched === this.path.length) this.decoder.startElement(frame, particle, tag);
  }

  plainLeaf(tag: StartTag, type: TypeDefinition, text: string): void {
    const matched = this.matched + (this.isNextStep(tag.name) ? 1 : 0);
    if (matched === this.path.length) this.decoder.plainLeaf(tag, type, text);
  }

  text(frame: Frame, text: string): void {
    if (this.matched === this.path.length) this.decoder.text(frame, text);
  }

  endElement(frame: Frame, content: ElementValue, valid: boolean): void {
    if (this.matched === this.path.length) this.decoder.endElement(frame, content, valid);
    this.matched = Math.min(this.matched, --this.depth);
  }

  private isNextStep(name: QName): boolean {
    const { depth, path } = this;
    return depth === this.matched && depth < path.length && matchesStep(path[depth]!, name);
  }
}

/**
 * Why no valid document has an element at the path, if that is so. A document with no records is ordinary, so only the
 * schema can show that a path is misspelt.
 */
export function whyUnreachable(schema: CompiledSchema, path: ElementPath): string | undefined {
  let candidates: readonly ElementDeclaration[] = [...schema.elements.values()];
  for (const [index, step] of path.entries()) {
    const found = candidates.filter(({ name }) => matchesStep(step, name));
    if (found.length === 0) {
      const owner = index === 0 ? "The schema has no root" : `<${path[index - 1]!.text}> has no child`;
      const names = [...new Set(candidates.map(({ name }) => (step.namespace ? name.expanded : name.local)))];
      const meant = likelyMeant(step.text, names, String);
      const known = names.length === 0 ? "" : ` It has ${listOf(names, "and")}.`;
      return `${owner} <${step.text}>.${meant === undefined ? known : ` Did you mean "${meant}"?`}`;
    }
    const declared = new Set(found.flatMap(({ type, alternatives }) => [type, ...alternatives.map((a) => a.type)]));
    const shapes = [...declared].flatMap((type) => [type, ...xsiTypesFor(schema, undefined, type)]).map(shapeOf);
    if (shapes.some(({ any }) => any !== undefined)) return undefined;
    candidates = shapes.flatMap(({ children }) => [...children.values()].flatMap((child) => child.declarations));
  }
  return undefined;
}
