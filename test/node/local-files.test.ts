import { readFileSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { localFiles, SchemaError } from "../../src/index.js";
import { ANYTHING } from "../xml/files.js";
import { catalogOf, folderWith } from "./folder.js";

const FILES = { "project/in.txt": "inside", "project-2/out.txt": "outside", "project/docs/x.txt": "" };

/** The text that an entity with this identifier gives, or else the error. */
function entityText(at, identifier, options = {}, file = at("project/docs/a.xml")) {
  let text = "";
  const { errors } = ANYTHING.validate(`<!DOCTYPE r [<!ENTITY e ${identifier}>]><r>&e;</r>`, {
    file,
    localEntities: true,
    resolveFile: localFiles(at("project"), options),
    onText: (event) => (text += event.text),
  });
  return errors[0]?.message ?? text;
}

test("a file under the folder is read, however it and the document are named", () => {
  const at = folderWith(FILES);
  symlinkSync(at("project"), at("link"), "junction");
  for (const location of ["../in.txt", at("project/in.txt"), pathToFileURL(at("project/in.txt")).href]) {
    for (const file of [
      at("link/docs/a.xml"),
      relative("", at("project/docs/a.xml")),
      pathToFileURL(at("project/docs/a.xml")).href,
    ]) {
      expect(entityText(at, `SYSTEM "${location}"`, {}, file)).toBe("inside");
    }
  }
});

test("a file outside the folder is refused, in the same words whether or not it exists", () => {
  const at = folderWith(FILES);
  symlinkSync(at("project-2"), at("project/docs/link"), "junction");
  const outside = at("project-2/out.txt");
  for (const location of [
    "../../project-2/out.txt",
    "..%2F..%2Fproject-2/out.txt",
    "../../project-2/no.txt",
    "link/out.txt",
    "link/no.txt",
    outside,
    pathToFileURL(outside).href,
  ]) {
    expect(entityText(at, `SYSTEM "${location}"`), location).toContain("lies outside the folder");
  }
});

test("only regular local files are read", () => {
  const at = folderWith(FILES);
  expect(entityText(at, `SYSTEM "../docs"`)).toContain("is a folder");
  expect(entityText(at, `SYSTEM "no/no.txt"`)).toContain("does not exist");
  expect(entityText(at, `SYSTEM "urn:example:e"`)).toContain("nothing is fetched");
});

test("of a file over the limit, only enough is read to refuse it", () => {
  const at = folderWith({ "big.txt": "x".repeat(1000) });
  const resolveFile = vi.fn(localFiles(at(".")));
  const options = { file: at("a.xml"), localEntities: true, resolveFile, limits: { entityExpansion: 500 } };
  const { errors } = ANYTHING.validate(`<!DOCTYPE r [<!ENTITY e SYSTEM "big.txt">]><r>&e;</r>`, options);
  expect(errors).toMatchObject([{ code: "limit-entity-expansion" }]);
  expect(resolveFile.mock.results[0].value.content).toHaveLength(501);
});

test("a catalog maps by system or public identifier, to a file anywhere", () => {
  const entries = `<system systemId="urn:example:e" uri="project-2/out.txt"/><public publicId="-//X//E" uri="project/in.txt"/>
    <system systemId="urn:example:broken" uri="no.txt"/>`;
  const at = folderWith({ ...FILES, "catalog.xml": catalogOf(entries) });
  const catalogs = at("catalog.xml");
  expect(entityText(at, `PUBLIC "-//X//E" "urn:example:e"`, { catalogs })).toBe("outside");
  expect(entityText(at, `PUBLIC "-//X//E" "no.txt"`, { catalogs })).toBe("inside");
  expect(entityText(at, `SYSTEM "urn:example:broken"`, { catalogs })).toContain(
    "a catalog maps urn:example:broken, but",
  );
});

test("a rewritten prefix maps a DTD's modules too, and nothing above them", () => {
  const at = folderWith({
    ...FILES,
    "catalog.xml": catalogOf(`<rewriteSystem systemIdStartString="example://dtd/" rewritePrefix="dtd/"/>`),
    "dtd/a.dtd": `<!ENTITY % m SYSTEM "mod/m.ent">%m;`,
    "dtd/mod/m.ent": `<!ENTITY e "x">`,
    "project/a.xml": `<!DOCTYPE r SYSTEM "example://dtd/a.dtd"><r>&e;</r>`,
  });
  const catalogs = at("catalog.xml");
  const options = {
    file: at("project/a.xml"),
    localEntities: true,
    resolveFile: localFiles(at("project"), { catalogs }),
  };
  expect(ANYTHING.validate(readFileSync(options.file), options).errors).toEqual([]);
  for (const up of ["..", "%2e%2E"]) {
    const name = `example://dtd/${up}/project-2/out.txt`;
    expect(entityText(at, `SYSTEM "${name}"`, { catalogs })).toContain("cannot be loaded");
    expect(entityText(at, `PUBLIC "${name}" "no.txt"`, { catalogs })).toContain("cannot be loaded");
  }
});

test("a folder or a catalog that cannot be used is refused at once", () => {
  const at = folderWith(FILES);
  expect(() => localFiles(at("no"))).toThrow(/does not exist/);
  expect(() => localFiles(undefined)).toThrow(TypeError);
  expect(() => localFiles(at("project"), { catalogs: at("no.xml") })).toThrow(SchemaError);
});
