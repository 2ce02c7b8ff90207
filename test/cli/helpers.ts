import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/program.js";

export const schemaOf = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;

export const ORDER_XSD = schemaOf(`<xs:element name="order"><xs:complexType><xs:sequence>
  <xs:element name="note" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
  <xs:element name="n" type="xs:int" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>`);

/** An error, or under --lenient a warning, for each of `count` elements. */
export const ambiguousSchema = (count) =>
  schemaOf(
    Array.from(
      { length: count },
      (_, index) =>
        `<xs:element name="${index === 0 ? "order" : `e${index}`}"><xs:complexType><xs:sequence>` +
        `<xs:element name="n" minOccurs="0"/><xs:element name="n"/></xs:sequence></xs:complexType></xs:element>`,
    ).join("\n"),
  );

export const GOOD = "<order><n>1</n></order>";
export const BAD = "<order>\n  <n>x</n>\n</order>";
export const THREE_ERRORS = "<order><n>a</n><n>b</n><n>c</n></order>";

export const hinted = (location, body = "<n>1</n>") =>
  `<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="${location}">${body}</order>`;

export const including = (href) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/>`;

export function writeFiles(files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(
      name,
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}

/** Works in a new folder with these files and order.xsd until the test ends. Objects are written as JSON. */
export function inProject(files = {}) {
  const before = process.cwd();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "xsdfa-")));
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  writeFiles({ "order.xsd": ORDER_XSD, ...files });
  return folder;
}

/** An `Io` that records what is printed. */
export function recordingIo({ stdin = [], terminal = false, columns = 80, env = {}, ...rest } = {}) {
  const printed = { stdout: "", stderr: "" };
  const sink = (name) => ({ isTTY: terminal, columns, write: (text) => (printed[name] += text) });
  const chunks = [stdin].flat().map((chunk) => Buffer.from(chunk));
  const io = { stdin: () => Readable.from(chunks), stdout: sink("stdout"), stderr: sink("stderr"), env, ...rest };
  return { io, printed };
}

/** Runs the command in this process. A string is split at spaces. */
export async function xsdfa(argv, options = {}) {
  const { io, printed } = recordingIo(options);
  const code = await run(typeof argv === "string" ? argv.split(" ") : argv, io);
  return { code, ...printed };
}

/** Runs it with JSON output, and gives each file's status as "file status", in order. */
export async function verdicts(argv, options = {}) {
  const result = await xsdfa([...(typeof argv === "string" ? argv.split(" ") : argv), "--format", "json"], options);
  const report = JSON.parse(result.stdout);
  const files = report.files.map(({ file, status }) => `${file.replaceAll("\\", "/")} ${status}`);
  return { ...result, report, files };
}
