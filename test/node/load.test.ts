import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadSchema, SchemaError, SchemaLoader, type Schema } from "../../src/index.js";
import { schemaErrorsOf, xsd } from "../api/fixtures.js";
import { catalogOf, folderWith } from "./folder.js";

const CODE = `<xs:simpleType name="Code"><xs:restriction base="xs:int"/></xs:simpleType>`;
const CODE_IN_C = xsd(CODE, `targetNamespace="urn:c"`);
const includes = (...locations: string[]) => locations.map((at) => `<xs:include schemaLocation="${at}"/>`).join("");
const including = (...locations: string[]) => xsd(`${includes(...locations)}<xs:element name="a" type="Code"/>`);
const importing = (location?: string) =>
  xsd(
    `<xs:import namespace="urn:c" ${location ? `schemaLocation="${location}"` : ""}/><xs:element name="a" type="c:Code"/>`,
    `xmlns:c="urn:c"`,
  );
const onPosix = it.skipIf(process.platform === "win32");

function expectComplete(schema: Schema) {
  expect(schema.warnings).toEqual([]);
  expect([schema.validate("<a>1</a>").valid, schema.validate("<a>x</a>").valid]).toEqual([true, false]);
}

describe("entries", () => {
  it("are paths or file URLs, and one file counts once", () => {
    const path = folderWith({ "50% #1/a.xsd": including("code.xsd"), "50% #1/code.xsd": xsd(CODE) })("50% #1/a.xsd");
    const spellings = [path, relative("", path), pathToFileURL(path), pathToFileURL(path).href];
    for (const entry of [...spellings, spellings]) expectComplete(loadSchema(entry));
  });

  it("meet each other's imports", () => {
    const at = folderWith({ "a.xsd": importing("http://example.invalid/c.xsd"), "c.xsd": CODE_IN_C });
    expectComplete(loadSchema([at("a.xsd"), at("c.xsd")]));
  });

  it("are each reported when unreadable", () => {
    const at = folderWith({ "sub/a.xsd": xsd("") });
    const entries = [at("absent.xsd"), at("sub"), "https://example.invalid/a.xsd"];
    const errors = schemaErrorsOf(() => loadSchema([...entries, at("sub/a.xsd")]));
    expect(errors.map(({ code, file }) => [code, file])).toEqual(entries.map((file) => ["file-unreadable", file]));
    expect(errors.map(({ message }) => message).join("\n")).toMatch(/does not exist.*\n.*is a folder.*\n.*fetched/);
  });

  it("set the style of the file names in diagnostics", () => {
    const at = folderWith({ "a.xsd": xsd(includes("sub/b.xsd")), "sub/b.xsd": including() });
    expect(schemaErrorsOf(() => loadSchema(at("a.xsd")))[0]!.file).toBe(at("sub/b.xsd"));
    expect(schemaErrorsOf(() => loadSchema(relative("", at("a.xsd"))))[0]!.file).toBe(relative("", at("sub/b.xsd")));
  });

  it.each([
    [undefined, {}, "must be a path or a file URL"],
    [[], {}, "At least one"],
    [xsd(""), {}, "use compileSchema"],
    ["a.xsd", { catalog: "c.xml" }, `Did you mean "catalogs"?`],
    ["a.xsd", { catalogs: [1] }, `"catalogs" must be a path`],
  ])("refuse bad arguments (%#)", (entries, options, message) => {
    const load = () => loadSchema(entries as never, options as never);
    expect(load).toThrow(TypeError);
    expect(load).toThrow(message);
  });
});

describe("locations", () => {
  it.each([
    [
      "my types/code.xsd",
      ["my types/code.xsd", "my%20types/code.xsd", "my types\\code.xsd", "./x/../my types//code.xsd"],
    ],
    ["größe.xsd", ["größe.xsd", "gr%C3%B6%C3%9Fe.xsd"]],
    ["100%/code.xsd", ["100%/code.xsd", "100%25/code.xsd"]],
    ["c#/code.xsd", ["c#/code.xsd", "c%23/code.xsd"]],
    ["a%20b.xsd", ["a%20b.xsd", "a%2520b.xsd"]],
    ["code.xsd", ["code.xsd#top", " code.xsd "]],
  ])("find %s by each spelling, and include it once", (file, spellings) => {
    for (const locations of [...spellings.map((spelling) => [spelling]), spellings]) {
      const at = folderWith({ "a.xsd": including(...locations), [file]: xsd(CODE) });
      // In XSD 1.0 a stray % is not an anyURI.
      expectComplete(loadSchema(at("a.xsd"), { xsdVersion: "1.1" }));
    }
  });

  onPosix("see through symbolic links, in a cycle too", () => {
    const at = folderWith({ "a.xsd": including("code.xsd", "link.xsd", "loop/a.xsd"), "code.xsd": xsd(CODE) });
    symlinkSync("code.xsd", at("link.xsd"));
    symlinkSync(".", at("loop"));
    expectComplete(loadSchema(at("a.xsd")));
  });

  onPosix.each(["store", "links"])("find the neighbours of a linked file in %s", (folder) => {
    const at = folderWith({
      "store/a.xsd": including("code.xsd"),
      "links/keep": "",
      [`${folder}/code.xsd`]: xsd(CODE),
    });
    symlinkSync(at("store/a.xsd"), at("links/a.xsd"));
    expectComplete(loadSchema(at("links/a.xsd")));
  });

  onPosix("never open a pipe", () => {
    const at = folderWith({ "a.xsd": xsd(includes("pipe.xsd")) });
    execFileSync("mkfifo", [at("pipe.xsd")]);
    expect(loadSchema(at("a.xsd")).warnings[0]!.message).toContain("is not a regular file");
  });

  it.each(["//server/share/c.xsd", "\\\\server\\share\\c.xsd", "file:////server/share/c.xsd"])(
    "do not lead to the share %s",
    (location) => {
      const loader = new SchemaLoader();
      const path = folderWith({ "a.xsd": xsd(includes(location)) })("a.xsd");
      expect(loader.load(path).warnings[0]!.message).toContain("nothing is fetched");
      expect(loader.files).toEqual([path]);
    },
  );

  it("are never fetched, and the error has a catalog line that mends it", async () => {
    const onConnection = vi.fn();
    const server = createServer(onConnection).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1/c.xsd`;
    const at = folderWith({ "a.xsd": importing(url), "c.xsd": CODE_IN_C });

    const [error] = schemaErrorsOf(() => loadSchema(at("a.xsd")));
    const [line] = /<uri .*?\/>/.exec(`${error!.message} ${error!.hint}`)!;
    expect(line).toContain(url);
    writeFileSync(at("catalog.xml"), catalogOf(line));
    expectComplete(loadSchema(at("a.xsd"), { catalogs: [at("catalog.xml")] }));
    await sleep(20);
    expect(onConnection).not.toHaveBeenCalled();
  });
});

describe("catalogs", () => {
  it.each([undefined, "absent.xsd", "http://example.invalid/c.xsd"])(
    "map the namespace of an import from %s",
    (location) => {
      const catalog = catalogOf(`<uri name="urn:c" uri="c.xsd"/>`);
      const at = folderWith({ "a.xsd": importing(location), "lib/c.xsd": CODE_IN_C, "lib/catalog.xml": catalog });
      expectComplete(loadSchema(at("a.xsd"), { catalogs: pathToFileURL(at("lib/catalog.xml")) }));
    },
  );

  it("prefer a file that exists to the mapping of its namespace", () => {
    const catalog = catalogOf(`<uri name="urn:c" uri="absent.xsd"/>`);
    const at = folderWith({ "a.xsd": importing("c.xsd"), "c.xsd": CODE_IN_C, "catalog.xml": catalog });
    expectComplete(loadSchema(at("a.xsd"), { catalogs: at("catalog.xml") }));
  });

  it("map an entry's URL", () => {
    const catalog = catalogOf(`<rewriteURI uriStartString="https://example.invalid/" rewritePrefix="lib/"/>`);
    const at = folderWith({ "lib/a.xsd": including("code.xsd"), "lib/code.xsd": xsd(CODE), "catalog.xml": catalog });
    expectComplete(loadSchema("https://example.invalid/a.xsd", { catalogs: at("catalog.xml") }));
  });

  it("are blamed for an entry that leads nowhere", () => {
    const at = folderWith({ "a.xsd": importing(), "catalog.xml": catalogOf(`<uri name="urn:c" uri="absent.xsd"/>`) });
    expect(() => loadSchema(at("a.xsd"), { catalogs: at("catalog.xml") })).toThrow(/catalog maps urn:c.*absent\.xsd/);
  });

  it("must exist", () => {
    const at = folderWith({ "a.xsd": xsd("") });
    expect(() => loadSchema(at("a.xsd"), { catalogs: at("absent.xml") })).toThrow(SchemaError);
  });
});

describe("resolve", () => {
  it("comes before the file system, which takes what it declines", () => {
    const at = folderWith({ "a.xsd": including("b.xsd"), "b.xsd": "broken", "code.xsd": xsd(CODE) });
    const resolve = vi.fn((uri: string) => (uri.endsWith("/b.xsd") ? xsd(includes("code.xsd", "a.xsd")) : undefined));
    expectComplete(loadSchema(at("a.xsd"), { resolve }));
    expect(resolve.mock.calls.map(([uri]) => uri)).toEqual(["b.xsd", "code.xsd"].map((f) => pathToFileURL(at(f)).href));
  });

  it("supplies a URL or a namespace", () => {
    for (const location of [undefined, "http://example.invalid/c.xsd"]) {
      const resolve = (uri: string) => (uri === (location ?? "urn:c") ? CODE_IN_C : undefined);
      expectComplete(loadSchema(folderWith({ "a.xsd": importing(location) })("a.xsd"), { resolve }));
    }
  });
});

describe("SchemaLoader", () => {
  it("compiles a set once, in any order, and a bad set too", () => {
    const at = folderWith({ "a.xsd": importing(), "c.xsd": CODE_IN_C });
    const loader = new SchemaLoader();
    expect(loader.load([at("a.xsd"), at("c.xsd")])).toBe(loader.load([at("c.xsd"), at("a.xsd")]));
    expect(schemaErrorsOf(() => loader.load(at("a.xsd")))).toBe(schemaErrorsOf(() => loader.load(at("a.xsd"))));
  });

  it("lists the files that it read or missed, even when the schema is bad", () => {
    const at = folderWith({
      "a.xsd": including("b.xsd", "absent.xsd"),
      "b.xsd": xsd(""),
      "catalog.xml": catalogOf(`<nextCatalog catalog="next.xml"/>`),
      "next.xml": catalogOf(""),
    });
    const loader = new SchemaLoader({ catalogs: at("catalog.xml") });
    expect(() => loader.load(at("a.xsd"))).toThrow(SchemaError);
    expect(loader.files.sort()).toEqual(["a.xsd", "absent.xsd", "b.xsd", "catalog.xml", "next.xml"].map(at));
  });
});
