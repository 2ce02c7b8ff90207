/** Finds a document's encoding from its first bytes and its XML declaration (§4.3.3, appendix F). */
import { quote } from "../../support/index.js";
import { SPACE } from "../characters.js";
import { XmlFault } from "../fault.js";
import { encodingNamed, UTF_8, type Encoding } from "./labels.js";

/** What the XML declaration says, read ahead of the parser. */
export interface Declaration {
  readonly version: string | undefined;
  readonly encoding: string | undefined;
}

export interface Detection {
  readonly declaration: Declaration;
  readonly encoding: Encoding;
  /** The encoding's name in messages. */
  readonly label: string;
  /** The length of the byte-order mark. */
  readonly skip: number;
}

export const NO_DECLARATION: Declaration = { version: undefined, encoding: undefined };

/** Characters that are searched for the end of the declaration. */
const LONGEST_DECLARATION = 2_048;

const pseudoAttribute = (name: string) => `${SPACE}+${name}${SPACE}*=${SPACE}*["']([\\w.-]*)["']`;
/** The declaration of an external entity may leave out the version (§4.3.1). */
const DECLARATION = new RegExp(`^<\\?xml(?:${pseudoAttribute("version")})?(?:${pseudoAttribute("encoding")})?`);

/** Undefined if more of the document is needed. */
export function readDeclaration(head: string, isWhole: boolean): Declaration | undefined {
  if (!"<?xml".startsWith(head.slice(0, 5))) return NO_DECLARATION;
  if (!isWhole && head.length < LONGEST_DECLARATION && !head.includes(">")) return undefined;
  const match = DECLARATION.exec(head.slice(0, LONGEST_DECLARATION));
  return match ? { version: match[1], encoding: match[2] } : NO_DECLARATION;
}

const SIGNATURE_LENGTH = 4;
const UTF_32 = ["The document is in UTF-32, which is not supported.", "Convert it to UTF-8."] as const;

const UNREADABLE: readonly (readonly [signature: readonly number[], message: string, hint: string])[] = [
  [[0x1f, 0x8b], "This is gzip data, not XML.", "Decompress it first, with gunzip or zlib.createGunzip()."],
  [
    [0x50, 0x4b, 3, 4],
    "This is a zip archive, not XML.",
    "Extract the XML from it first. Office files are zip archives too.",
  ],
  [[0x25, 0x50, 0x44, 0x46], "This is a PDF file, not XML.", "If the XML is attached to it, extract that first."],
  [[0xff, 0xfe, 0, 0], ...UTF_32],
  [[0, 0, 0xfe, 0xff], ...UTF_32],
  [[0x3c, 0, 0, 0], ...UTF_32],
  [[0, 0, 0, 0x3c], ...UTF_32],
  [[0x4c, 0x6f, 0xa7, 0x94], "The document is in EBCDIC, which is not supported.", "Convert it to UTF-8."],
];

/** How ASCII characters are laid out in the bytes. */
interface Layout {
  readonly label: "UTF-8" | "UTF-16LE" | "UTF-16BE" | undefined;
  readonly skip: number;
}

function layoutOf(bytes: Uint8Array): Layout {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return { label: "UTF-8", skip: 3 };
  if (first === 0xff && second === 0xfe) return { label: "UTF-16LE", skip: 2 };
  if (first === 0xfe && second === 0xff) return { label: "UTF-16BE", skip: 2 };
  if (first && second === 0) return { label: "UTF-16LE", skip: 0 };
  if (first === 0 && second) return { label: "UTF-16BE", skip: 0 };
  return { label: undefined, skip: 0 };
}

/** The text up to the first ">". Only its ASCII characters are decoded correctly. */
function headOf(bytes: Uint8Array, { label, skip }: Layout): string {
  const width = label === "UTF-16LE" || label === "UTF-16BE" ? 2 : 1;
  const low = label === "UTF-16BE" ? 1 : 0;
  const codes: number[] = [];
  for (let index = skip; index + width <= bytes.length && codes.length < LONGEST_DECLARATION; index += width) {
    const code = bytes[index + low]!;
    codes.push(code);
    if (code === 0x3e || (codes.length === 2 && code !== 0x3f)) break;
  }
  return String.fromCharCode(...codes);
}

/** Undefined if more of the document is needed. */
export function detectEncoding(bytes: Uint8Array, isWhole: boolean): Detection | XmlFault | undefined {
  if (!isWhole && bytes.length < SIGNATURE_LENGTH) return undefined;
  const unreadable = UNREADABLE.find(([signature]) => signature.every((byte, index) => bytes[index] === byte));
  if (unreadable) return new XmlFault("xml-encoding", unreadable[1], { hint: unreadable[2] });
  const layout = layoutOf(bytes);
  const declaration = readDeclaration(headOf(bytes, layout), isWhole);
  return declaration && reconcile(layout, declaration);
}

function reconcile({ label, skip }: Layout, declaration: Declaration): Detection | XmlFault {
  const actual = label === undefined ? UTF_8 : encodingNamed(label);
  if (actual === undefined) {
    return new XmlFault("xml-encoding", "The document is in UTF-16, and this platform has no TextDecoder to read it.", {
      hint: "Convert it to UTF-8, or decode it and pass the string.",
    });
  }
  const name = declaration.encoding;
  if (name === undefined) return { declaration, encoding: actual, label: label ?? "UTF-8", skip };
  const declared = encodingNamed(name);
  if (declared === undefined) {
    return new XmlFault("xml-encoding", `The declared encoding ${quote(name)} is not supported.`, {
      hint: "Check its spelling, or convert the document to UTF-8.",
    });
  }
  if (declared.family === actual.family) return { declaration, encoding: actual, label: label ?? "UTF-8", skip };
  if (label === undefined && declared.family === "legacy")
    return { declaration, encoding: declared, label: name, skip };
  const truth =
    label === undefined ? "are not UTF-16" : skip > 0 ? `start with the byte-order mark of ${label}` : `are ${label}`;
  return new XmlFault("xml-encoding", `The document declares the encoding ${quote(name)}, but its bytes ${truth}.`, {
    hint: `Declare encoding="${actual.family.toUpperCase()}", or save the file in the encoding that it declares.`,
  });
}
