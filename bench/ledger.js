// Documents of any size for ledger.xsd, in which no two entries are alike. A ledger has keys; a journal has none.
import { fileURLToPath } from "node:url";

export const LEDGER_SCHEMA = fileURLToPath(new URL("ledger.xsd", import.meta.url));
export const ENTRY_BYTES = 200;
const ENTRIES_A_CHUNK = 300;

/** Half of the references point forwards, and so must wait. */
export function* chunksOf(root, entries) {
  yield Buffer.from(`<${root}>\n`);
  for (let first = 0; first < entries; first += ENTRIES_A_CHUNK) {
    const length = Math.min(ENTRIES_A_CHUNK, entries - first);
    yield Buffer.from(Array.from({ length }, (_, offset) => entry(first + offset, entries)).join(""));
  }
  yield Buffer.from(`</${root}>\n`);
}

function entry(index, entries) {
  const fields =
    `<date>${2000 + (index % 25)}-0${1 + (index % 9)}-${10 + (index % 19)}</date>` +
    `<amount>${index % 99_991}.${index % 97}</amount><counterpart>E${entries - 1 - index}</counterpart>`;
  return `${`<entry number="E${index}">${fields}<memo>Invoice ${index}`.padEnd(ENTRY_BYTES - 16, ".")}</memo></entry>\n`;
}
