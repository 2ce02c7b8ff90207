/** The usual forms of the XML declaration, the DOCTYPE and an instruction. They are rare enough to be read as strings. */
import { isNCName, NAME, SPACE } from "../characters.js";

const quoted = (value: string) => `(?:"${value}"|'${value}')`;
const pseudoAttribute = (name: string, value: string) => `${SPACE}+${name}${SPACE}*=${SPACE}*${quoted(value)}`;

/** §2.8, for version 1.0. */
const DECLARATION = new RegExp(
  `^<\\?xml${pseudoAttribute("version", "1\\.0")}(?:${pseudoAttribute("encoding", "[A-Za-z][\\w.-]*")})?` +
    `(?:${pseudoAttribute("standalone", "(?:yes|no)")})?${SPACE}*\\?>$`,
);
/** The encoding is looked for only near the start, so a longer declaration is not to be trusted. */
const LONGEST_DECLARATION = 1_024;

const SYSTEM_ID = `${SPACE}+${quoted(`[^"']*`)}`;
const PUBLIC_ID = `${SPACE}+${quoted("[-\\w ()+,./:=?;!*#@$%]*")}`;
/** §2.8, with nothing in the internal subset. */
const DOCTYPE = new RegExp(
  `^<!DOCTYPE${SPACE}+(${NAME})(?:${SPACE}+(?:SYSTEM|PUBLIC${PUBLIC_ID})${SYSTEM_ID})?` +
    `${SPACE}*(?:\\[${SPACE}*\\]${SPACE}*)?>$`,
);

export function isPlainDeclaration(written: string): boolean {
  return written.length <= LONGEST_DECLARATION && DECLARATION.test(written);
}

/** The root's name, if the DOCTYPE declares nothing. */
export function nameInPlainDoctype(written: string): string | undefined {
  return DOCTYPE.exec(written)?.[1];
}

export function partsOfInstruction(instruction: string): [target: string, data: string] {
  const content = instruction.slice("<?".length, -"?>".length);
  const [opening, target] = /^([^ \t\r\n]*)[ \t\r\n]*/.exec(content)!;
  return [target!, content.slice(opening.length)];
}

/** §2.6, and Namespaces §7. */
export function hasLegalTarget(instruction: string): boolean {
  const [target] = partsOfInstruction(instruction);
  return isNCName(target) && !/^xml$/i.test(target);
}
