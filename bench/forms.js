// Other ways to write a large document. Each is made from the whole text, and stays valid.
import { readFileSync, writeFileSync } from "node:fs";
import { loadSchema } from "xsdfa";
import { scratchFile } from "./workloads.js";

/** The element that each large document repeats. */
const RECORDS = { ubl: "cac:InvoiceLine", pain: "CdtTrfTxInf", gpx: "trkpt", fhir: "entry", example: "note" };
const VARIANTS = 300;

const FORMS = {
  minified: ({ head, body }) => head + body.replace(/>\s+</g, "><"),
  "CRLF, accents": ({ head, body }) =>
    (head + body.replace(/[>"][^<>"=\n]*[ /][^<>"=\n]*["<]/g, withAccent)).replace(/\r?\n/g, "\r\n"),
  irregular,
};

/** The workload itself, and then each of its other forms. A form's file is replaced by the next. */
export function* formsOf(workload) {
  yield { ...workload, form: "as published" };
  const text = readFileSync(workload.document, "utf8");
  const start = text.search(new RegExp(`<${RECORDS[workload.name]}[\\s>]`));
  const document = scratchFile("form.xml");
  for (const [form, write] of Object.entries(FORMS)) {
    writeFileSync(document, write({ ...workload, head: text.slice(0, start), body: text.slice(start) }));
    yield { ...workload, form, document };
  }
}

/** For a value that has a space or a slash in it, and so is free text. */
function withAccent(value) {
  return value.replace(/e/, "é").replace(/a/, "ä");
}

/** Records in random order, each with its own optional elements, indentation, quotation marks and comments. */
function irregular({ name, schema, head, body }) {
  const random = seededRandom();
  const record = RECORDS[name];
  const records = body.slice(0, 100_000).match(new RegExp(`<${record}[\\s>][^]*?</${record}>`, "g"));
  const tail = body.slice(body.lastIndexOf(`</${record}>`) + `</${record}>`.length);
  const compiled = loadSchema(schema);
  const isValid = (text) => compiled.validate(head + text + tail).valid;
  const variants = Array.from({ length: VARIANTS }, () =>
    respelt(thinned(random.pick(records), isValid, random), random),
  );
  const parts = [];
  for (let length = 0; length < body.length; length += parts.at(-1).length) parts.push(random.pick(variants));
  return head + parts.join("") + tail;
}

/** Tries to drop about one in five of the record's descendants. */
function thinned(record, isValid, random) {
  let text = record;
  for (const { index } of [...record.matchAll(/<\w/g)].slice(1).reverse()) {
    if (random.below(5) > 0) continue;
    const shorter = text.slice(0, index) + text.slice(index).replace(/^<([\w:]+)(?:[^>]*\/>|[^]*?<\/\1>)/, "");
    if (isValid(shorter)) text = shorter;
  }
  return text;
}

function respelt(record, random) {
  const gap = () =>
    random.pick(["", " ", "\n", "\n\t", "\n\n  ", `\n${" ".repeat(random.below(12))}`, "\n<!-- note -->\n"]);
  const attribute = (whole, name, value) =>
    random.pick([whole, whole, ` ${name}='${value}'`, `\n  ${name} = "${value}"`]);
  return record.replace(/>\s+</g, () => `>${gap()}<`).replace(/ ([\w:]+)="([^"']*)"/g, attribute);
}

/** The Park-Miller generator, so that every run measures the same document. */
function seededRandom() {
  let state = 1;
  const below = (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
  return { below, pick: (items) => items[below(items.length)] };
}
