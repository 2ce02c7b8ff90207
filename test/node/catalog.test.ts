import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { CatalogError, loadCatalogs } from "../../src/node/catalog.js";
import { runs } from "../fuzz.js";
import { mutationsOf } from "../xml/mutations.js";

const root = mkdtempSync(join(tmpdir(), "xsdfa catalog "));
afterAll(() => rmSync(root, { recursive: true }));

const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(root, "case"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Resolves through main.xml, and gives the result relative to its folder. */
function resolve(name: string, entries: string, others: Record<string, string> = {}) {
  const folder = folderWith({ "main.xml": catalog(entries), ...others });
  return loadCatalogs([join(folder, "main.xml")])
    .resolve(name)
    ?.replace(`${pathToFileURL(folder).href}/`, "");
}

const A = "http://x.test/s/a.xsd";
const mapsTo = (target: string) => `<uri name="${A}" uri="${target}"/>`;

describe("entries", () => {
  it.each([
    ["uri", A, mapsTo("a.xsd"), "a.xsd"],
    ["no match", `${A}x`, mapsTo("a.xsd"), undefined],
    ["the first of two", A, mapsTo("1") + mapsTo("2"), "1"],
    ["system", A, `<system systemId="${A}" uri="a.xsd"/>`, "a.xsd"],
    ["public, for a namespace", "urn:a", `<public publicId=" urn:a " uri="a.xsd"/>`, "a.xsd"],
    ["public, as a URN", "urn:publicid:-:A:B+C%2B:EN", `<public publicId="-//A//B  C+//EN" uri="a"/>`, "a"],
    ["rewriteURI", A, `<rewriteURI uriStartString="http://x.test/" rewritePrefix="copy/"/>`, "copy/s/a.xsd"],
    [
      "the longest rewriteSystem",
      A,
      `<rewriteSystem systemIdStartString="http://x.test/" rewritePrefix="1/"/>
       <rewriteSystem systemIdStartString="http://x.test/s/" rewritePrefix="2/"/>`,
      "2/a.xsd",
    ],
    ["the longest uriSuffix", A, `<uriSuffix uriSuffix=".xsd" uri="1"/><uriSuffix uriSuffix="/a.xsd" uri="2"/>`, "2"],
    ["systemSuffix", A, `<systemSuffix systemIdSuffix="a.xsd" uri="1"/>`, "1"],
    ["exact before rewrite", A, `<rewriteURI uriStartString="${A}" rewritePrefix="1"/>${mapsTo("2")}`, "2"],
    [
      "rewrite before suffix",
      A,
      `<uriSuffix uriSuffix="${A}" uri="1"/><rewriteURI uriStartString="http://x.test/s/" rewritePrefix="./"/>`,
      "a.xsd",
    ],
    ["escapes", "http://x.test/a%20%c3%a9", `<uri name="http://x.test/a é" uri="a b.xsd"/>`, "a%20b.xsd"],
    ["nested xml:base", A, `<group xml:base="g/"><uri xml:base="h/" name="${A}" uri="a"/></group>`, "g/h/a"],
    ["the end of xml:base", A, `<group xml:base="g/"/>${mapsTo("a")}`, "a"],
    ["backslashes", A, mapsTo("sub\\a.xsd"), "sub/a.xsd"],
    ["a drive", A, mapsTo("C:\\s\\a.xsd"), "file:///C:/s/a.xsd"],
    ["a foreign element's content", A, `<f:x xmlns:f="urn:f">${mapsTo("1")}</f:x>${mapsTo("2")}`, "2"],
    ["broken entries", A, `<uri uri="0"/><uri name="${A}"/>${mapsTo("http://[")}${mapsTo("2")}`, "2"],
  ])("%s", (_, name, entries, expected) => expect(resolve(name, entries)).toBe(expected));
});

describe("chains", () => {
  const next = (...names: string[]) => names.map((name) => `<nextCatalog catalog="${name}"/>`).join("");
  const delegate = (start: string, name: string) => `<delegateURI uriStartString="${start}" catalog="${name}"/>`;

  it("tries its own entries first, then the next catalogs depth first", () => {
    const others = {
      "1.xml": catalog(next("sub/3.xml")),
      "2.xml": catalog(mapsTo("2")),
      "sub/3.xml": catalog(mapsTo("3")),
    };
    expect(resolve(A, next("1.xml", "2.xml"), others)).toBe("sub/3");
    expect(resolve(A, next("1.xml") + mapsTo("own"), others)).toBe("own");
  });

  it("passes over cycles and catalogs that are absent, ill-formed, folders or remote", () => {
    const entries = next("main.xml", "absent.xml", "bad.xml", ".", "http://x.test/c.xml", "good.xml");
    expect(resolve(A, entries, { "bad.xml": "<", "good.xml": catalog(next("main.xml") + mapsTo("a")) })).toBe("a");
  });

  it("ends a cycle through linked folders", () => {
    const folder = folderWith({ "main.xml": catalog(next("a/main.xml", "b/main.xml")) });
    for (const link of ["a", "b"]) symlinkSync(folder, join(folder, link), "junction");
    expect(loadCatalogs([join(folder, "main.xml")]).resolve(A)).toBeUndefined();
  });

  it("delegates, longest prefix first, and does not come back", () => {
    const others = { "1.xml": catalog(mapsTo("1")), "2.xml": catalog(mapsTo("2")), "none.xml": catalog("") };
    expect(resolve(A, delegate("http:", "1.xml") + delegate("http://x", "2.xml"), others)).toBe("2");
    expect(resolve(A, delegate("http:", "1.xml") + delegate("http://x", "none.xml"), others)).toBe("1");
    expect(resolve(A, delegate("http:", "none.xml") + next("1.xml"), others)).toBeUndefined();
    expect(resolve(A, delegate("http:", "main.xml"))).toBeUndefined();
  });

  it("takes several catalogs in order, and lists every file for a watcher", () => {
    const folder = folderWith({ "1.xml": catalog(mapsTo("1") + next("absent.xml")), "2.xml": catalog(mapsTo("2")) });
    const paths = ["2.xml", "1.xml", "absent.xml"].map((name) => join(folder, name));
    const loaded = loadCatalogs(paths.slice(0, 2));
    expect(loaded.resolve(A)).toMatch(/\/2$/);
    expect(loaded.files).toEqual(paths);
  });
});

describe("the order of look-ups", () => {
  const [B, C] = ["http://x.test/b.xsd", "http://x.test/c.xsd"];
  const system = (from, to) => `<system systemId="${from}" uri="${to}"/>`;
  const uri = (from, to) => `<uri name="${from}" uri="${to}"/>`;
  const others = { "1": "", "2": "", "next.xml": catalog(system(A, "2")) };

  it.each([
    ["system before uri", uri(A, "1") + system(A, "2"), "2"],
    ["system in a later catalog before uri", `${uri(A, "1")}<nextCatalog catalog="next.xml"/>`, "2"],
    ["the result of system as a URI", system(A, B) + system(B, "2") + uri(B, "1"), "1"],
    ["a system entry that maps to itself", system(A, A) + uri(A, "1"), "1"],
    ["a missing file that is mapped again", `${system(A, "gone")}<uriSuffix uriSuffix="/gone" uri="1"/>`, "1"],
    ["a file that exists, which is not", `${system(A, "2")}<uriSuffix uriSuffix="/2" uri="1"/>`, "2"],
    ["a dead end, with no second try", system(A, B) + uri(A, "1"), B],
  ])("is libxml2's: %s", (_, entries, expected) => expect(resolve(A, entries, others)).toBe(expected));

  it("prefers a system entry to a later catalog's rewriteURI", () => {
    const vendor = { "v/c.xml": catalog('<rewriteURI uriStartString="http://x.test/s/" rewritePrefix="./"/>') };
    expect(resolve(A, `${system(A, "patched.xsd")}<nextCatalog catalog="v/c.xml"/>`, vendor)).toBe("patched.xsd");
  });

  it.each([
    uri(A, B) + uri(B, "1"),
    system(A, B) + system(B, "1"),
    uri(A, B) + system(B, C) + uri(C, "1"),
    `<public publicId="${A}" uri="${B}"/>${uri(B, "1")}`,
  ])("follows a longer chain: %s", (entries) => expect(resolve(A, entries, others)).toBe("1"));

  it("ends a loop, and a rewrite that grows", () => {
    expect(resolve(A, system(A, B) + uri(B, A))).toBe(B);
    const grows = '<rewriteURI uriStartString="http://x.test/" rewritePrefix="http://x.test/x/"/>';
    expect(resolve(A, grows)).toBe("http://x.test/x/s/a.xsd");
  });
});

describe("a named catalog that cannot be used", () => {
  it.each([
    ["absent.xml", "catalog", "does not exist"],
    [".", "catalog", "is a folder"],
    ["bad.xml", "xml-syntax", "ends inside the tag"],
    ["plain.xml", "catalog", "its root is <catalog> in no namespace"],
  ])("%s", (name, code, message) => {
    const file = join(folderWith({ "bad.xml": "<catalog", "plain.xml": "<catalog/>" }), name);
    const diagnostic = expect.objectContaining({ code, file, message: expect.stringContaining(message) });
    expect(() => loadCatalogs([file])).toThrow(expect.objectContaining({ name: "CatalogError", diagnostic }));
  });
});

it("a mutated catalog gives an absolute URL, nothing or a CatalogError", () => {
  const file = join(folderWith({}), "main.xml");
  const sample = catalog(
    `<group xml:base="g/"><rewriteURI uriStartString="http://x.test/" rewritePrefix="c%20/"/></group>
     <public publicId="urn:publicid:a%2B" uri="p"/><delegateSystem systemIdStartString="u" catalog="main.xml"/>
     <nextCatalog catalog="main.xml"/>`,
  );
  const property = fc.property(mutationsOf([sample]), (text) => {
    writeFileSync(file, text);
    try {
      const loaded = loadCatalogs([file]);
      return [A, "urn:publicid:%", "\uD800"].every((name) => /^[a-z][^:]*:/.test(loaded.resolve(name) ?? "none:"));
    } catch (error) {
      return error instanceof CatalogError;
    }
  });
  fc.assert(property, runs(500));
}, 0);
