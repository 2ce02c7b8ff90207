/** `<?xml-model?>` (Associating Schemas with XML documents 1.0), which names a schema in a document's prolog. */
import { XSD_NAMESPACE, type Position } from "../support/index.js";
import { advance, decodeForDisplay, dialectOf, PREDEFINED_ENTITIES, type XmlInput } from "../xml/index.js";

export type SchemaLanguage = "XSD" | "Schematron" | "RELAX NG" | "NVDL" | "DTD" | "unknown";

export interface Model extends Position {
  readonly language: SchemaLanguage;
  /** Absent if the instruction has no `href`. */
  readonly location: string | undefined;
  /** All of its pseudo-attributes, such as Schematron's `phase`. */
  readonly attributes: ReadonlyMap<string, string>;
}

const BY_NAMESPACE = new Map<string, SchemaLanguage>([
  [XSD_NAMESPACE, "XSD"],
  ["http://purl.oclc.org/dsdl/schematron", "Schematron"],
  ["http://www.ascc.net/xml/schematron", "Schematron"],
  ["http://relaxng.org/ns/structure/1.0", "RELAX NG"],
  ["http://purl.oclc.org/dsdl/nvdl/ns/structure/1.0", "NVDL"],
]);

const BY_TYPE_OR_EXTENSION = new Map<string, SchemaLanguage>([
  ["application/xml-dtd", "DTD"],
  ["application/relax-ng-compact-syntax", "RELAX NG"],
  ["dtd", "DTD"],
  ["sch", "Schematron"],
  ["rng", "RELAX NG"],
  ["rnc", "RELAX NG"],
  ["nvdl", "NVDL"],
]);

/** How the constructs that may hide a "<" begin and end. Literals occur in the DOCTYPE. */
const CLOSERS: Readonly<Record<string, string>> = { "<!--": "-->", "<?": "?>", '"': '"', "'": "'" };

/**
 * The models that apply by default, which are those in no `group` (§3).
 *
 * @param head The first chunks of a document, whose prolog they hold whole, and which is well-formed that far.
 */
export function modelsIn(head: readonly XmlInput[]): Model[] {
  const text = textOf(head);
  if (!text.includes("<?xml-model")) return [];
  const models: Model[] = [];
  const opener = /<!--|<\?|["'[\]]|<[^!]/g;
  const positionAt = positionCounter(text);
  let inSubset = false;
  for (let found; (found = opener.exec(text)) !== null;) {
    const [token] = found;
    if (token === "[" || token === "]") {
      inSubset = token === "[";
      continue;
    }
    const closer = CLOSERS[token];
    const end = closer === undefined ? -1 : text.indexOf(closer, opener.lastIndex);
    if (end < 0) break;
    const content = text.slice(opener.lastIndex, end);
    opener.lastIndex = end + closer!.length;
    if (token !== "<?" || inSubset || !/^xml-model(\s|$)/.test(content)) continue;
    const attributes = pseudoAttributesIn(content);
    if (attributes.get("group")) continue;
    const location = attributes.get("href")?.trim();
    models.push({ ...positionAt(found.index), language: languageOf(attributes), location, attributes });
  }
  return models;
}

function textOf(head: readonly XmlInput[]): string {
  const isBytes = head.every((chunk) => typeof chunk !== "string");
  return isBytes ? decodeForDisplay(Buffer.concat(head)) : head.map(decodeForDisplay).join("");
}

/** Gives the position of each offset, which must be asked for in rising order. */
function positionCounter(text: string): (offset: number) => Position {
  let position = { line: 1, column: 1 };
  let counted = 0;
  return (offset) => {
    position = advance(position, text.slice(counted, offset), dialectOf("1.0"));
    counted = offset;
    return position;
  };
}

function pseudoAttributesIn(content: string): Map<string, string> {
  const found = content.matchAll(/\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  return new Map(Array.from(found, ([, name, double, single]) => [name!, withoutReferences(double ?? single!)]));
}

function withoutReferences(value: string): string {
  return value.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (whole, name?: string, number?: string) => {
    if (name !== undefined) return PREDEFINED_ENTITIES.get(name)!;
    const code = Number(`0${number!}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** A model that says nothing of its language is taken for XSD, and is refused when it is loaded if it is not. */
function languageOf(attributes: ReadonlyMap<string, string>): SchemaLanguage {
  const namespace = attributes.get("schematypens")?.trim();
  if (namespace) return BY_NAMESPACE.get(namespace) ?? "unknown";
  const extension = /\.(\w+)\s*(?:[?#]|$)/.exec(attributes.get("href") ?? "")?.[1]?.toLowerCase();
  return BY_TYPE_OR_EXTENSION.get(attributes.get("type") ?? "") ?? BY_TYPE_OR_EXTENSION.get(extension ?? "") ?? "XSD";
}
