/** What only the built command can show: real pipes, worker threads and watching. */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { openSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { Validator } from "../../src/cli/documents/validator.js";
import {
  ambiguousSchema,
  BAD,
  GOOD,
  hinted,
  including,
  inProject,
  ORDER_XSD,
  schemaOf,
  writeFiles,
  xsdfa,
} from "./helpers.js";

const ROOT = join(import.meta.dirname, "../..");
const CLI = join(ROOT, "dist/cli.js");

beforeAll(() => {
  const built = statSync(CLI, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(ROOT, "src"), { recursive: true });
  if (sources.some((file) => statSync(join(ROOT, "src", file)).mtimeMs > built)) {
    execFileSync(process.execPath, [join(ROOT, "scripts/build.js")]);
  }
});

function command(argv, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...argv.split(" ")], {
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  return { code: status, stdout, stderr };
}

function start(argv) {
  const child = spawn(process.execPath, [CLI, ...argv.split(" ")]);
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  return { child, printed, closed };
}

const manyFiles = (count, content) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`d/${index}.xml`, content(index)]));

it("knows its version", () => {
  expect(command("--version").stdout).toMatch(/^\d+\.\d+\.\d+/);
});

it("reads standard input", () => {
  inProject();
  expect(command("validate -s order.xsd -", GOOD)).toEqual({ code: 0, stdout: "<stdin> is valid.\n", stderr: "" });
  expect(command("validate -s order.xsd -", BAD)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("2 | <n>x</n>"),
  });
  expect(command("validate -s order.xsd -", "")).toMatchObject({ code: 1, stderr: "" });
});

it("lets go of standard input once the verdict is known", async () => {
  inProject();
  const { child, closed } = start("validate -s order.xsd -");
  child.stdin.on("error", () => undefined).write(`<order></x>${" ".repeat(9e6)}`);
  expect((await closed)[0]).toBe(1);
});

it("keeps its exit code, and its silence, when the reader goes away", async () => {
  inProject(manyFiles(1000, () => BAD));
  const { child, printed, closed } = start("validate -s order.xsd d");
  child.stdout.destroy();
  expect([(await closed)[0], printed.stderr]).toEqual([1, ""]);
});

it("does not overwrite the file behind standard input", () => {
  inProject({ "a.xml": GOOD });
  const argv = [CLI, ..."validate -s order.xsd - -o a.xml".split(" ")];
  expect(spawnSync(process.execPath, argv, { stdio: [openSync("a.xml", "r"), "ignore", "ignore"] }).status).toBe(2);
  expect(readFileSync("a.xml", "utf8")).toBe(GOOD);
});

describe("a document that exhausts the heap", () => {
  // An assertion keeps the whole of its element as a tree.
  const TREE_XSD = schemaOf(`<xs:element name="r"><xs:complexType>
    <xs:sequence><xs:element name="a" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
    <xs:assert test="count(a) ge 0"/></xs:complexType></xs:element>`);

  it.each(["1", "2", "auto"])("is marked, and the rest are finished, with --jobs %s", (jobs) => {
    const huge = `<r>${'<a b="1"/>'.repeat(900_000)}</r>`;
    inProject({ "tree.xsd": TREE_XSD, ...manyFiles(6, (index) => ["<r/>", huge, "<x/>"][index % 3]) });
    const argv = ["--max-old-space-size=48", CLI, ...`validate -s tree.xsd d -f json -j ${jobs}`.split(" ")];
    const { status, stdout } = spawnSync(process.execPath, argv, { encoding: "utf8" });
    const codes = JSON.parse(stdout).files.map(({ status, errors }) => errors[0]?.code ?? status);
    expect(codes).toEqual(["passed", "out-of-memory", "cvc-elt.1", "passed", "out-of-memory", "cvc-elt.1"]);
    expect(status).toBe(2);
  });
});

describe("--jobs", () => {
  it("does not overwrite a schema that only a worker has read", () => {
    inProject(manyFiles(4, () => hinted("../order.xsd")));
    expect(command("validate d -j 2 -o order.xsd")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("inputs"),
    });
    expect(readFileSync("order.xsd", "utf8")).toBe(ORDER_XSD);
  });

  const mixed = (index) =>
    [hinted("../order.xsd"), hinted("../order.xsd", "<n>x</n>"), "<", GOOD, hinted("../loose.xsd")][index % 5];

  it.each(["pretty", "json"])("gives the same %s report in the same order", (format) => {
    inProject({ ...manyFiles(2000, mixed), "loose.xsd": ambiguousSchema(2) });
    const argv = `validate d missing.xml --lenient -f ${format} --jobs`;
    const alone = command(`${argv} 1`);
    expect(alone.stdout).toContain("998.xml");
    expect(command(`${argv} 3`)).toEqual(alone);
  });

  it("reads included files on every thread", () => {
    const documents = manyFiles(200, (index) => `<order>${including(`../${index % 2}.part`)}</order>`);
    inProject({ ...documents, "0.part": "<n>1</n>", "1.part": "<n>x</n>" });
    const argv = "validate -s order.xsd d --xinclude --jobs";
    const alone = command(`${argv} 1`);
    expect(alone.stdout).toContain("100 valid, 100 invalid");
    expect(command(`${argv} 3`)).toEqual(alone);
  });

  /** Holds up the calling thread, so that workers must do most of the work. */
  function slowDownThisThread() {
    const { validate } = Validator.prototype;
    const spy = vi.spyOn(Validator.prototype, "validate").mockImplementation(async function (...args) {
      await sleep(100);
      return validate.apply(this, args);
    });
    onTestFinished(() => spy.mockRestore());
    return spy;
  }

  it("really hands work to workers", async () => {
    inProject({ ...manyFiles(500, mixed), "loose.xsd": ambiguousSchema(2) });
    const alone = await xsdfa("validate d --lenient");
    const here = slowDownThisThread();
    expect(
      await xsdfa("validate d --lenient -j 3", { workerUrl: pathToFileURL(join(ROOT, "dist/worker.js")) }),
    ).toEqual(alone);
    expect(here.mock.calls.length).toBeLessThan(500);
  });

  it("makes good the work of a worker that dies", async () => {
    const folder = inProject({
      ...manyFiles(20, () => BAD),
      "dies.mjs": `import { workerData } from "node:worker_threads";
        Atomics.add(new BigInt64Array(workerData.counters), 0, 3n);
        throw new Error("out of luck");`,
    });
    const alone = await xsdfa("validate -s order.xsd d");
    slowDownThisThread();
    const result = await xsdfa("validate -s order.xsd d -j 2", { workerUrl: pathToFileURL(join(folder, "dies.mjs")) });
    expect(result).toEqual({ ...alone, stderr: expect.stringContaining("out of luck") });
  });
});

describe("--watch", () => {
  function watching(argv) {
    const { printed } = start(`validate --watch -f compact ${argv}`.trim());
    return async (words, stream = "stdout") => {
      await vi.waitFor(() => expect(printed[stream]).toContain(words), { timeout: 60_000, interval: 20 });
      printed[stream] = "";
    };
  }

  function saveAtomically(file, content) {
    writeFiles({ "saving.tmp": content });
    renameSync("saving.tmp", file);
  }

  it("follows documents as they change, appear and go", async () => {
    inProject({ "d/a.xml": GOOD });
    const reports = watching("-s order.xsd d/**/*.xml");
    await reports("a.xml is valid");
    saveAtomically("d/a.xml", BAD);
    await reports("a.xml is invalid");
    saveAtomically("d/a.xml", GOOD);
    await reports("a.xml is valid");
    writeFiles({ "d/new/b.xml": BAD });
    await reports("2 files: 1 valid, 1 invalid");
    rmSync("d", { recursive: true });
    await reports("No file matches");
    writeFiles({ "d/c.xml": GOOD });
    await reports("c.xml is valid");
  });

  it("follows included schemas, through a time when they are broken or gone", async () => {
    inProject({ "a.xml": BAD, "main.xsd": schemaOf('<xs:include schemaLocation="order.xsd"/>') });
    const reports = watching("-s main.xsd a.xml");
    await reports("a.xml is invalid");
    saveAtomically("order.xsd", "<xs:schema");
    await reports("could not be used");
    rmSync("order.xsd");
    await reports("does not exist");
    writeFiles({ "order.xsd": ORDER_XSD.replace("xs:int", "xs:string") });
    await reports("a.xml is valid");
  });

  it("follows entities and included files, through a time when they are gone", async () => {
    inProject({
      "a.xml": `<!DOCTYPE order SYSTEM "a.dtd"><order><n>&n;</n>${including("d/n.part")}</order>`,
      "a.dtd": '<!ENTITY n "1">',
    });
    const reports = watching("-s order.xsd a.xml --xinclude --local-entities");
    await reports("does not exist");
    writeFiles({ "d/n.part": "<n>1</n>" });
    await reports("a.xml is valid");
    saveAtomically("a.dtd", '<!ENTITY n "x">');
    await reports("a.xml is invalid");
  });

  it("follows the config file, through a time when it is broken", async () => {
    const config = (schemas) => ({ rules: [{ files: "*.xml", schemas }] });
    inProject({
      "a.xml": BAD,
      "any.xsd": schemaOf('<xs:element name="order"/>'),
      "xsdfa.config.json": config("order.xsd"),
    });
    const reports = watching("");
    await reports("a.xml is invalid");
    saveAtomically("xsdfa.config.json", "{");
    await reports("not valid JSON", "stderr");
    saveAtomically("xsdfa.config.json", config("any.xsd"));
    await reports("a.xml is valid");
  });

  it("validates again only what has changed", async () => {
    inProject({ "a.xml": GOOD, "b.xml": GOOD });
    // A schema that was written a moment ago might have changed since it was read, and is read once more.
    await sleep(100);
    const validate = vi.spyOn(Validator.prototype, "validate");
    onTestFinished(() => validate.mockRestore());
    const stop = new AbortController();
    const running = xsdfa("validate -w -s order.xsd *.xml", { signal: stop.signal });
    await vi.waitFor(() => expect(validate).toHaveBeenCalledTimes(2), { timeout: 60_000 });
    saveAtomically("b.xml", BAD);
    await vi.waitFor(() => expect(validate).toHaveBeenCalledTimes(3), { timeout: 60_000 });
    stop.abort();
    expect(await running).toMatchObject({ code: 1, stdout: expect.stringContaining("1 valid, 1 invalid") });
    expect(validate.mock.calls.map(([task]) => task.file)).toEqual(["a.xml", "b.xml", "b.xml"]);
  });
});
