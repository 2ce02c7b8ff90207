/**
 * Finds the references to declared entities in the text and attributes that saxes reports (§4.4).
 *
 * saxes can only put text in a reference's place, and an entity may hold markup. So it is told to put the entity's
 * name there, between two marks that no document can contain, and the values that it reports are taken apart here.
 */
import type { Position, SourceSpan, Span } from "../../support/index.js";
import type { Entities } from "../dtd/entities.js";
import { EntityExpander } from "../dtd/expander.js";
import type { Elements } from "../elements.js";
import { XmlFault } from "../fault.js";
import { spanWithin, textSpan } from "../positions.js";

export const REFERENCE_MARK = "\uFFFF";

export class EntityMarks {
  /** While text is being expanded, the piece of it or the reference that the current events come from. */
  private piece: Span | undefined = undefined;
  private readonly expander: EntityExpander;

  constructor(
    private readonly entities: Entities,
    private readonly elements: Elements,
    saxesEntities: Record<string, string>,
  ) {
    this.expander = new EntityExpander(entities, elements);
    for (const name of entities.general.keys()) saxesEntities[name] = REFERENCE_MARK + name + REFERENCE_MARK;
  }

  /** While text is being expanded, the place that the current event comes from. */
  get span(): SourceSpan | undefined {
    return this.expander.span ?? this.piece;
  }

  attributeSpan(raw: string): SourceSpan | undefined {
    return this.expander.attributeSpan(raw) ?? this.span;
  }

  expandAttribute(attribute: string, value: string): string {
    if (!value.includes(REFERENCE_MARK)) return value;
    try {
      const parts = value.split(REFERENCE_MARK);
      return parts.map((part, index) => (index % 2 === 0 ? part : this.entities.attributeValue(`&${part};`))).join("");
    } catch (error) {
      throw error instanceof XmlFault ? error.inAttribute(attribute) : error;
    }
  }

  /** @param written The same text as the document has it, from `start`. */
  expandText(text: string, written: string, start: Position): void {
    const { dialect } = this.entities;
    const parts = text.split(REFERENCE_MARK);
    let position = start;
    let from = 0;
    for (let index = 0; index < parts.length; index += 2) {
      const name = parts[index + 1];
      const reference = name === undefined ? "" : `&${name};`;
      const before = written.slice(from, name === undefined ? undefined : written.indexOf(reference, from));
      if (parts[index] !== "") {
        this.piece = textSpan(before, position, dialect);
        this.elements.text(parts[index]!);
      }
      const span = spanWithin(before + reference, position, before.length, Infinity, dialect);
      this.piece = span;
      if (name !== undefined) this.expander.include(name, span);
      position = { line: span.endLine, column: span.endColumn };
      from += before.length + reference.length;
    }
    this.piece = undefined;
  }
}
