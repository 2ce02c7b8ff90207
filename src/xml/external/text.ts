/** A file that is held whole as text: an external entity or DTD (§4.3), or what XInclude includes as text. */
import { describeCharacter, quote, type Position, type SourceSpan } from "../../support/index.js";
import { normalizeLineEnds, SPACE } from "../characters.js";
import type { XmlDialect } from "../dialect.js";
import { InputDecoder } from "../encoding/input.js";
import { encodingNamed } from "../encoding/labels.js";
import { XmlFault } from "../fault.js";
import { advance } from "../positions.js";
import type { ExternalFile } from "./files.js";

const START: Position = { line: 1, column: 1 };

export class ExternalText {
  /** Spans are mostly asked for in order, so counting goes on from the last. */
  private counted = { index: 0, position: START };

  constructor(
    readonly uri: string,
    readonly text: string,
    private readonly dialect: XmlDialect,
    /** The index after the text declaration. */
    readonly start = 0,
  ) {}

  span(from: number, to: number): SourceSpan {
    const { line, column } = this.positionAt(from);
    const end = advance({ line, column }, this.text.slice(from, to), this.dialect);
    return { file: this.uri, line, column, endLine: end.line, endColumn: end.column };
  }

  private positionAt(index: number): Position {
    const known = index < this.counted.index ? { index: 0, position: START } : this.counted;
    const position = advance(known.position, this.text.slice(known.index, index), this.dialect);
    this.counted = { index, position };
    return position;
  }
}

const pseudoAttribute = (name: string, value: string) => `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}')`;
const DECLARATION_START = new RegExp(`^<\\?xml${SPACE}`);
/** §4.3.1. It requires the encoding, but a bare version is too common to refuse, and means UTF-8 as in a document. */
const TEXT_DECLARATION = new RegExp(
  `^<\\?xml(?:${pseudoAttribute("version", "1\\.\\d+")})?(?:${pseudoAttribute("encoding", "[A-Za-z][\\w.-]*")})?${SPACE}*\\?>`,
);

/** Decodes an external entity or DTD, and normalises its line ends (§2.11). */
export function readEntityText({ uri, content }: ExternalFile, dialect: XmlDialect): ExternalText {
  const decoder = new InputDecoder();
  const first = typeof content === "string" ? decoder.fromString(content) : decoder.fromBytes(content);
  const decoded = decoder.fault ? first : first + decoder.end();
  const text = normalizeLineEnds(decoded, dialect);
  const declaration = TEXT_DECLARATION.exec(text)?.[0] ?? "";
  const file = checked(new ExternalText(uri, text, dialect, declaration.length), decoder.fault, dialect);
  if (declaration === "" && DECLARATION_START.test(text)) {
    throw new XmlFault("xml-syntax", "The declaration at the start of this entity is malformed.", {
      hint: 'It may have only a version and an encoding, as in <?xml version="1.0" encoding="UTF-8"?>.',
      span: file.span(0, "<?xml".length),
    });
  }
  if (decoder.declaration?.version === "1.1" && dialect.version === "1.0") {
    const span = file.span(0, declaration.length);
    throw new XmlFault("xml-entity", "This entity is XML 1.1, which a document of XML 1.0 cannot use.", { span });
  }
  return file;
}

/** XInclude §4.3: the file's characters as they are, less a byte-order mark. */
export function readPlainText({ uri, content }: ExternalFile, label: string, dialect: XmlDialect): ExternalText {
  const { text, fault } = typeof content === "string" ? { text: content, fault: undefined } : decode(content, label);
  return checked(new ExternalText(uri, text.replace(/^\uFEFF/, ""), dialect), fault, dialect);
}

function decode(bytes: Uint8Array, label: string): { text: string; fault: XmlFault | undefined } {
  const isUnordered = /^utf-?16$/i.test(label);
  const decoder = encodingNamed(isUnordered ? (bytes[0] === 0xff ? "UTF-16LE" : "UTF-16BE") : label)?.createDecoder();
  if (decoder === undefined) {
    throw new XmlFault("xml-encoding", `The encoding ${quote(label)} is not supported.`, { attribute: "encoding" });
  }
  const text = decoder.decode(bytes);
  if (!decoder.failed && decoder.end()) return { text, fault: undefined };
  const hint = 'Give the encoding that the file was saved in, in the attribute "encoding" of the include.';
  return { text, fault: new XmlFault("xml-encoding", `The bytes here are not valid ${label}.`, { hint }) };
}

/** §2.2. */
const NO_CHARACTER_1_0 = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const NO_CHARACTER_1_1 = /[^\t\n\r -~\x85\xA0-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** @param fault What is wrong with the bytes just after the text. */
function checked(file: ExternalText, fault: XmlFault | undefined, { version }: XmlDialect): ExternalText {
  const { text } = file;
  const index = text.search(version === "1.0" ? NO_CHARACTER_1_0 : NO_CHARACTER_1_1);
  if (index >= 0) {
    const message = `The character ${describeCharacter(text.charAt(index))} is not allowed in XML ${version}.`;
    throw new XmlFault("xml-syntax", message, { hint: "Remove it.", span: file.span(index, index + 1) });
  }
  if (fault === undefined) return file;
  const end = file.span(text.length, text.length);
  throw fault.at({ ...end, endColumn: end.column + 1 });
}
