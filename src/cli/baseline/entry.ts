/** What a baseline keeps of a finding, and when two findings count as the same. Nothing here depends on a position. */
import { missingUrlOf } from "../report/missing.js";
import type { Finding, Subject } from "../report/model.js";

export interface Entry {
  readonly code: string;
  /** The finding's path, without the numbers that tell siblings apart. */
  readonly path?: string;
  /** For a Schematron assertion: its identifier or, if it has none, its test. */
  readonly rule?: string;
  /** The first sentence of the message, without line numbers or folders. */
  readonly message: string;
  /** For a change to a schema, a digest of its other effects. */
  readonly effects?: string;
  /** How often it occurs in its file, if more than once. */
  readonly count?: number;
}

/** How a command's findings are recorded and recognised. */
export interface Matching {
  readonly entryOf: (finding: Finding) => Entry;
  /** Equal for entries that count as the same. */
  readonly keyOf: (entry: Entry) => string;
  /** The file under which a finding is recorded. */
  readonly fileOf: (finding: Finding, subject: Subject) => string;
}

export const DIAGNOSTICS: Matching = {
  entryOf,
  keyOf,
  // Several schemas may share a file, and so its findings.
  fileOf: ({ file }, subject) => (subject.kind === "schema" && file ? file : subject.file),
};

/** A value in a message. It may hold quotation marks itself, so it ends only before a space or a stop. */
const QUOTED = /".*?"(?=[ ,.;:)]|$)/g;
const QUOTED_OR_END_OF_SENTENCE = new RegExp(`${QUOTED.source}|\\.(?= [A-Z])`, "g");

function entryOf({ code, path, message, rule }: Finding): Entry {
  const sentence = firstSentenceOf(message).replace(/\bline \d+, column \d+/g, "another place");
  if (path === undefined) return { code, message: withoutFolders(sentence) };
  return { code, path: path.replace(/\[\d+\]/g, ""), ...(rule && { rule: rule.id ?? rule.test }), message: sentence };
}

/**
 * Equal for findings that count as the same. Of a message, only the offending value or the missing URL is used where
 * there is one, since the rest may change with the element's siblings, with the schema or with a release of xsdfa.
 */
function keyOf({ code, path, rule, message }: Entry): string {
  if (rule !== undefined) return JSON.stringify([code, path, rule]);
  if (path === undefined) return JSON.stringify([code, missingUrlOf({ code, message }) ?? message]);
  const attribute = `"${path.slice(path.lastIndexOf("@") + 1)}"`;
  const values = message.match(QUOTED) ?? [];
  return JSON.stringify([code, path, values[values[0] === attribute ? 1 : 0]]);
}

function firstSentenceOf(message: string): string {
  const end = Array.from(message.matchAll(QUOTED_OR_END_OF_SENTENCE)).find(([found]) => found === ".");
  return end === undefined ? message : message.slice(0, end.index + 1);
}

/** A message names a file as it is reached from the working folder, which differs from one run to the next. */
function withoutFolders(sentence: string): string {
  return sentence
    .replace(
      /(?<=\bthe file ).*[\\/](?=[^\\/]* (?:does not exist|is a folder|is not a regular file|cannot be read|lies outside))/,
      "",
    )
    .replace(/(?<=(?:another place|The document) (?:of |in )?)(?![a-z]{2,}:)\S*[\\/]/g, "");
}
