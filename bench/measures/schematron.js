import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { median, race, startContender, timeAccepting } from "../race.js";
import { printTable, ratio } from "../table.js";
import { scratchFile } from "../workloads.js";

const shared = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
const ARCHIVE = shared("schematron.tar.xz");
const LINE_COUNTS = [100, 1_000, 10_000];

const milliseconds = (seconds) => (seconds * 1000).toFixed(2);

export async function schematron({ rounds }) {
  if (!existsSync(ARCHIVE)) return console.log("\nSkipping Schematron: ../shared/schematron.tar.xz is absent.");
  execFileSync("tar", ["-xf", ARCHIVE, "-C", scratchFile(""), "schematron/en16931-ubl/rules"]);
  const workload = {
    rules: scratchFile("schematron/en16931-ubl/rules/EN16931-UBL-validation.sch"),
    schema: shared("real/ubl-2.1/schemas/maindoc/UBL-Invoice-2.1.xsd"),
    document: shared("real/ubl-2.1/documents/ubl-tc434-example2.xml"),
  };
  await onOneInvoice(workload, rounds);
  await onLongInvoices(workload, rounds);
  await fromCold(workload, rounds);
}

async function onOneInvoice(workload, rounds) {
  const times = 1_000;
  const seconds = await race(["xsdfa/schematron", "libxml2-wasm"], workload, { rounds, times });
  printTable("The EN 16931 rules on ubl-tc434-example2.xml, against libxml2-wasm's XSD pass: milliseconds", [
    {
      rules: milliseconds(seconds["xsdfa/schematron"] / times),
      "libxml2-wasm": milliseconds(seconds["libxml2-wasm"] / times),
      "our time ÷ its": ratio(seconds["xsdfa/schematron"] / seconds["libxml2-wasm"]),
    },
  ]);
}

async function onLongInvoices(workload, rounds) {
  const rows = [];
  for (const lines of LINE_COUNTS) {
    const times = LINE_COUNTS.at(-1) / lines;
    const document = longInvoice(workload.document, lines);
    const seconds = await race(["xsdfa/schematron", "libxml2-wasm"], { ...workload, document }, { rounds, times });
    rows.push({
      lines,
      rules: milliseconds(seconds["xsdfa/schematron"] / times),
      "for each line": (((seconds["xsdfa/schematron"] / times) * 1000) / lines).toFixed(3),
      "our time ÷ libxml2-wasm's": ratio(seconds["xsdfa/schematron"] / seconds["libxml2-wasm"]),
    });
  }
  printTable("The same on longer invoices: milliseconds", rows);
}

/** The added lines are copies of the first, in pairs whose amounts cancel out, so the totals stay right. */
function longInvoice(path, lines) {
  const invoice = readFileSync(path, "utf8");
  const existing = invoice.match(/<cac:InvoiceLine>.*?<\/cac:InvoiceLine>\s*/gs);
  const credit = existing[0].replace(/(<cbc:LineExtensionAmount[^>]*>)/, "$1-");
  const added = (existing[0] + credit).repeat(Math.ceil((lines - existing.length) / 2));
  const file = scratchFile(`invoice-${lines}.xml`);
  writeFileSync(file, invoice.replace("</Invoice>", `${added}</Invoice>`));
  return file;
}

async function fromCold(workload, rounds) {
  const laps = [];
  for (let round = 0; round < rounds; round++) {
    const contender = await startContender("xsdfa/schematron", workload);
    try {
      laps.push({ start: contender.startSeconds, first: await timeAccepting(contender, workload.document) });
    } finally {
      contender.stop();
    }
  }
  printTable("Importing and compiling the rules in a fresh process: milliseconds", [
    {
      compiling: Math.round(median(laps.map(({ start }) => start)) * 1000),
      "with one document": Math.round(median(laps.map(({ start, first }) => start + first)) * 1000),
    },
  ]);
}
