import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { decode, defineRoot, encode } from "../../src/data.js";
import { loadSchema } from "../../src/index.js";
import { inProject, schemaOf, xsdfa } from "../cli/helpers.js";
import { BookList } from "./fixtures/module-1.js";
import { element, sequence } from "./helpers.js";
import { scratchFolder, typeErrorsOf } from "./typescript.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const read = (name) => readFileSync(fixture(name), "utf8").replaceAll("\r\n", "\n");
const XML = read("library.xml");
const { root, data } = JSON.parse(read("data-1.json"));

// The fixtures are what users have stored. They must never be written again.
describe("version 1", () => {
  test("of decoded data is still what decode gives, and what encode takes", () => {
    const schema = loadSchema(fixture("library.xsd"));
    expect(decode(schema, XML)).toMatchObject({ root });
    expect(decode(schema, XML).data).toEqual(data);
    expect(encode(schema, root, data, { indent: 2 })).toBe(XML);
  });

  test("of a generated module still runs", async () => {
    expect(BookList.name).toBe(root);
    expect(BookList.validate(XML).valid).toBe(true);
    expect(BookList.decode(XML).data).toEqual(data);
    expect(BookList.encode(data, { indent: 2 })).toBe(XML);
    expect((await BookList.encodeStream(data, { indent: 2 }).next()).value).toBe(XML);
    expect(BookList.decode(XML.replace(' key="k"', "")).data["@key"]).toBe("`${a}\\");
  });
});

test("a module of a later version says what to do", () => {
  const later = defineRoot(() => ({ version: 2, xsdVersion: "1.0", entries: [], documents: [] }), "a");
  expect(() => later.validate("<a/>")).toThrow("Upgrade xsdfa.");
});

test("a root accepts no other global element", () => {
  const author = '<author xmlns="urn:example:people"/>';
  expect(BookList.schema.validate(author).valid).toBe(true);
  expect([BookList.validate(author), BookList.decode(author)].map(({ errors }) => errors[0].code)).toEqual([
    "wrong-root",
    "wrong-root",
  ]);
});

test("a root is a Standard Schema, for XML and for data", () => {
  const { version, vendor, validate } = BookList["~standard"];
  expect([version, vendor]).toEqual([1, "xsdfa"]);
  for (const input of [XML, Buffer.from(XML), data]) expect(validate(input)).toEqual({ value: data });
  expect(validate(XML.replace(">94<", ">long<")).issues).toEqual([
    { message: expect.stringMatching(/^Line 13: .*"long"/) },
  ]);
  expect(validate({ ...data, item: [data.item[0], { ...data.item[1], minutes: "long" }] }).issues).toEqual([
    { message: expect.stringContaining('"long"'), path: ["item", 1, "minutes"] },
  ]);
  for (const input of [undefined, null, 7, []]) expect(validate(input).issues).toHaveLength(1);
});

test("the types say what the schema does, in version 1 and today", async () => {
  const uses = (file) => `import { BookList, type Book, type Film, type State } from "./${file}.js";
    import type { Input } from "xsdfa/data";
    const { valid, data } = BookList.decode("");
    // @ts-expect-error: there is data only if the document is valid
    data.item;
    for (const item of valid ? data.item : []) {
      const count: number | string = item.$type === "{urn:example:library}Film" ? item.minutes : item.author.length;
      const price: string | undefined = item.price?.$nil ? item.price.currency : item.price?.$value;
      // @ts-expect-error: only a film has minutes
      void [count, price, item.minutes];
    }
    export const whole: BookList = ${JSON.stringify(data)};
    export const film: Film = { title: { $value: "x" }, minutes: 1, price: null };
    // @ts-expect-error: a required key is missing
    export const missing: Film = { title: { $value: "x" } };
    // @ts-expect-error: a key is misspelt
    export const misspelt: Film = { title: { $value: "x" }, minutes: 1, stat: "in" };
    // @ts-expect-error: a repeated child is an array
    export const single: Book = { title: { $value: "x" }, copies: 1, author: "a" };
    // @ts-expect-error: the value is not in the enumeration
    export const state: State = "lost";
    // @ts-expect-error: the declared type is abstract, so $type is required
    BookList.encode({ updated: "", item: [{ title: "x", minutes: 1 }] });

    const $type = "{urn:example:library}Film";
    const loose: Input<BookList>["item"][number] = { $type, title: "x", minutes: 1n, poster: new Uint8Array(), price: { currency: "EUR", $value: 1.5 } };
    BookList.encode({ updated: new Date(), item: [loose], key: undefined, $any: [{ name: "a", data: film }] });
    BookList.encodeStream({ updated: "", item: (async function* () { yield loose; })() });
    // @ts-expect-error: only a stream takes an iterable
    BookList.encode({ updated: "", item: new Set([loose]) });
    // @ts-expect-error: a string is no number
    BookList.encode({ updated: "", item: [{ $type, title: 7, minutes: 1 }] });
    // @ts-expect-error: the currency is required, so the value cannot be bare
    BookList.encode({ updated: "", item: [{ $type, title: "x", minutes: 1, price: "1.50" }] });
    // @ts-expect-error: a key is misspelt
    BookList.encode({ updated: "", item: [{ $type, title: "x", minutes: 1, stat: "in" }] });`;
  const { stdout } = await xsdfa(["generate", fixture("library.xsd"), "--no-config"]);
  const files = { "old.ts": read("module-1.ts"), "new.ts": stdout, "a.ts": uses("old"), "b.ts": uses("new") };
  expect(typeErrorsOf(scratchFolder(), files)).toEqual([]);
  expect(stdout).toContain("/** What a library holds. No *\\/ ends this comment. */\nexport interface BookList {");
  expect(stdout).toContain('  /** On loan. */\n  | "out";');
  expect(stdout).not.toContain("annotation");
});

test("awkward names and notes give a module that compiles and runs", async () => {
  const names = [
    "Record",
    "string",
    "String",
    "xsdfa",
    "schema",
    "Object",
    "Promise",
    "a-b",
    "a.b",
    "Pick",
    "_1",
    "größe",
    "名前",
  ];
  const note =
    "<xs:annotation><xs:documentation>@ts-expect-error\n\n@internal `${x}` \u2028 */ alert()</xs:documentation></xs:annotation>";
  const types = names.map(
    (
      name,
    ) => `<xs:complexType name="${name}">${note}${sequence(element(name, name, 'minOccurs="0" nillable="true"'))}</xs:complexType>
      <xs:element name="${name}" type="${name}"/>`,
  );
  const folder = scratchFolder();
  inProject({ "names.xsd": schemaOf(`${types.join("")}<xs:element name="empty"><xs:complexType/></xs:element>`) });
  const { stdout } = await xsdfa("generate names.xsd");
  const user = `import { Empty } from "./names.js";
    Empty.encode({});
    // @ts-expect-error
    Empty.encode({ a: 1 });`;
  expect(typeErrorsOf(folder, { "names.ts": stdout, "user.ts": user })).toEqual([]);
  const roots = Object.values(await import(join(folder, "names.ts")));
  expect(roots.map(({ name }) => name).sort()).toEqual([...names, "empty"].sort());
  for (const { name, decode } of roots) expect(decode(`<${name}/>`).data).toEqual({});
});
