/** Turns the content of an xs:documentation, which may be any markup, into plain text. */

/** A child element that has ended, or with no `name` a run of text. */
interface Piece {
  readonly name: string | undefined;
  readonly text: string;
  /** It holds fields, and no text of its own. */
  readonly isRecord: boolean;
}

/** A labelled part of structured documentation, such as `<ccts:Cardinality>`. */
export interface Field {
  readonly name: string | undefined;
  readonly text: string;
}

/** Marks of breaks. They are white space that XML 1.0 text cannot have. */
const [LINE, PARAGRAPH] = ["\v", "\f"];

/** What stands before and after an HTML element. Schemas put these in any namespace, so the local name decides. */
const HTML = new Map([
  ...marked("p div h1 h2 h3 h4 h5 h6 pre blockquote ul ol dl table dt dd tr br hr", PARAGRAPH, PARAGRAPH),
  ...marked("li", `${LINE}- `, LINE),
  ...marked("td th", " ", " "),
  ...marked("a b i u em strong code tt span sub sup var html body thead tbody", "", ""),
]);

function marked(names: string, before: string, after: string) {
  return names.split(" ").map((name) => [name, { before, after }] as const);
}

/** Takes the events inside one xs:documentation. */
export class NoteBuilder {
  private readonly open: Piece[][] = [[]];
  private readonly names: string[] = [];

  /** Whether a child of the xs:documentation is open. */
  get isInMarkup(): boolean {
    return this.names.length > 0;
  }

  startElement(name: string): void {
    this.names.push(name);
    this.open.push([]);
  }

  text(text: string): void {
    this.open.at(-1)!.push({ name: undefined, text, isRecord: false });
  }

  endElement(): void {
    const [name, pieces] = [this.names.pop()!, this.open.pop()!];
    const isRecord = !HTML.has(name) && holdsFields(pieces);
    this.open.at(-1)!.push({ name, text: isRecord ? textOfRecord(pieces) : textOfProse(pieces), isRecord });
  }

  finish(): string {
    const pieces = this.open[0]!;
    return withBreaks(holdsFields(pieces) ? textOfRecord(pieces) : textOfProse(pieces)).trim();
  }
}

function holdsFields(pieces: readonly Piece[]): boolean {
  return pieces.every(({ name, text }) => (name === undefined ? text.trim() === "" : !HTML.has(name)));
}

function textOfRecord(pieces: readonly Piece[]): string {
  const fields = pieces.flatMap(({ name, text, isRecord }) =>
    text.trim() === "" ? [] : { name: isRecord ? undefined : name, text: text.trim() },
  );
  return textOfFields(fields, "\n");
}

/**
 * The text of the notes of one annotation, each named by its `source`. Maven and ISO 20022 label their notes in that way.
 * Where no note is a definition, a `source` is the address that the specification intends, and is left out.
 */
export function textOfNotes(notes: readonly Field[]): string {
  return notes.some(isDefinition) ? textOfFields(notes, "\n\n") : notes.map(({ text }) => text).join("\n\n");
}

/** The definition comes first, as a paragraph with no label, so that the text opens with what a reader wants most. */
function textOfFields(fields: readonly Field[], separator: string): string {
  if (fields.length === 1) return fields[0]!.text;
  const definitions = fields.filter(isDefinition).map(({ text }) => text);
  const others = fields
    .filter((field) => !isDefinition(field))
    .map(({ name, text }) => (name === undefined ? text : `${name}: ${text}`));
  return [...definitions, others.join(separator)].filter(Boolean).join("\n\n");
}

function isDefinition({ name = "" }: Field): boolean {
  return /^(definition|description)$/i.test(name);
}

function textOfProse(pieces: readonly Piece[]): string {
  const texts = pieces.map(({ name = "", text, isRecord }) => {
    const { before = "", after = "" } = HTML.get(isRecord && text !== "" ? "p" : name) ?? {};
    return before === "" ? text : before + text.trim() + after;
  });
  return texts.join("");
}

/** Turns the marks of breaks into line ends, dropping the white space around them. The wider of two breaks wins. */
function withBreaks(text: string): string {
  return text.replace(/\s+/g, (space) => (space.includes(PARAGRAPH) ? "\n\n" : space.includes(LINE) ? "\n" : space));
}
