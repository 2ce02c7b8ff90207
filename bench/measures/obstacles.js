// One odd thing near the start of a large document must not slow the rest of it.
import { readFileSync } from "node:fs";
import { loadSchema } from "xsdfa";
import { typical } from "../race.js";
import { printTable, ratio } from "../table.js";
import { HAS_SHARED, largeDocuments } from "../workloads.js";

const ATTACHMENT = /(<cbc:EmbeddedDocumentBinaryObject [^>]*)>[^<]*/;

export async function obstacles({ rounds, megabytes }) {
  if (!HAS_SHARED) return;
  const ubl = largeDocuments(megabytes).find(({ name }) => name === "ubl");
  const schema = loadSchema(ubl.schema);
  const text = readFileSync(ubl.document, "utf8");
  const cut = text.indexOf("<cac:InvoiceLine");
  const [head, rest] = [text.slice(0, cut), Buffer.from(text.slice(cut))];
  const base64 = `${"QUJD".repeat(19)}\n`.repeat(650_000);
  const heads = {
    "one early error": [head.replace("<cbc:ID>", "<cbc:Oops/><cbc:ID>"), 1],
    "50 MB of base64 as text": [head.replace(ATTACHMENT, `$1>${base64}`), 0],
    "50 MB of base64 as CDATA": [head.replace(ATTACHMENT, `$1><![CDATA[${base64}]]>`), 0],
    "50 MB in an attribute": [head.replace(ATTACHMENT, `$1 format="${base64}">`), 0],
  };

  const rows = [];
  for (const [obstacle, [odd, errors]] of Object.entries(heads)) {
    const [without, after] = [[], []];
    for (let round = 0; round < rounds; round++) {
      without.push(await secondsForRest(schema, head, rest, 0));
      after.push(await secondsForRest(schema, odd, rest, errors));
    }
    const [usual, slowed] = typical([without, after]);
    rows.push({ obstacle, "speed after it ÷ speed without": ratio(usual / slowed) });
  }
  printTable("The records of a UBL invoice, after something odd in its head", rows);
}

async function secondsForRest(schema, head, rest, errorCount) {
  let start;
  function* chunks() {
    yield Buffer.from(head);
    start = performance.now();
    yield rest;
  }
  const { errors } = await schema.validateStream(chunks());
  if (errors.length !== errorCount) throw new Error(`There were ${errors.length} errors, not ${errorCount}.`);
  return (performance.now() - start) / 1000;
}
