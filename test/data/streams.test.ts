import { describe, expect, test } from "vitest";
import { decodeEach, encode, encodeStream, ValidationError } from "../../src/data.js";
import { dataOf, element, many, root, schemaOf, sequence } from "./helpers.js";

const schema = schemaOf(`
  ${root(sequence(element("head", "xs:int"), many("entry", "Entry"), element("foot", "xs:int")))}
  ${element("other")}
  <xs:complexType name="Entry">${sequence(many("n", "xs:int"), element("name", "xs:QName", 'minOccurs="0"'))}
    <xs:attribute name="of" type="xs:IDREF"/></xs:complexType>`);

/** All that the generator yields, and what it ends with if it throws. */
async function drain(generator) {
  const items = [];
  try {
    for await (const item of generator) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** A source that counts how far it has been read, and notes that it was closed. */
function counted(count, itemAt) {
  const state = { read: 0, isClosed: false };
  async function* items() {
    try {
      while (state.read < count) yield itemAt(state.read++);
    } finally {
      state.isClosed = true;
    }
  }
  return [items(), state];
}

describe("decodeEach", () => {
  const document = (entries, foot = 2) => `<r><head>1</head>${entries}<foot>${foot}</foot></r>`;
  const each = (xml, path) => drain(decodeEach(schema, [xml], { path }));
  const TWO = document("<entry><n>1</n><n>2</n></entry><entry><n>3</n></entry>");

  test.each([
    ["r/entry", [{ n: [1, 2] }, { n: [3] }]],
    ["/r/entry/n", [1, 2, 3]],
    ["r/*", [1, { n: [1, 2] }, { n: [3] }, 2]],
    ["r", [dataOf(schema, TWO)]],
    ["r/entry/name", []],
  ])("yields what is at %s, however the input is cut", async (path, items) => {
    expect(await each(TWO, path)).toEqual({ items });
    expect(await drain(decodeEach(schema, TWO.split(""), { path }))).toEqual({ items });
  });

  test.each([
    ["in a record", document("<entry/><entry><n>x</n></entry><entry/>"), 1, "cvc-datatype-valid.1.2.1"],
    ["between records", document("<entry/><stray/><entry/>"), 1, "cvc-complex-type.2.4"],
    ["after the last", document("<entry/><entry/>", "x"), 2, "cvc-datatype-valid.1.2.1"],
    ["at the end", "<r><head>1</head><entry/>", 1, "xml-syntax"],
    ["of the root", "<other/>", 0, "nothing-selected"],
  ])("stops at an error %s", async (_, xml, count, code) => {
    const { items, error } = await each(xml, "r/entry");
    expect(items).toHaveLength(count);
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.errors.map((each) => each.code)).toEqual([code]);
  });

  test("refuses a path that the schema rules out", async () => {
    expect((await each(TWO, "r/entyr")).error.message).toContain('<r> has no child <entyr>. Did you mean "entry"?');
    expect((await each(TWO, "entry")).error.message).toContain("The schema has no root <entry>.");
    expect((await drain(decodeEach(schema, [TWO]))).error.message).toContain('needs the option "path"');
  });

  test("reads only as far as it is asked, and closes the stream when it is left", async () => {
    const [chunks, state] = counted(Infinity, (index) =>
      index === 0 ? "<r><head>1</head>" : "<entry><n>1</n></entry>",
    );
    let count = 0;
    for await (const entry of decodeEach(schema, chunks, { path: "r/entry" })) if ((count += entry.n[0]) === 10) break;
    expect(state.read).toBeLessThan(13);
    expect(state.isClosed).toBe(true);
  });
});

describe("encodeStream", () => {
  const stream = (entry, options = {}) => encodeStream(schema, "r", { foot: 2, entry, head: 1 }, options);
  const entryAt = (index) => ({ n: [index] });

  test.each([0, 1, 5_000])("writes what encode does, for %i items", async (count) => {
    const entry = Array.from({ length: count }, (_, index) => entryAt(index));
    const whole = encode(schema, "r", { head: 1, entry, foot: 2 }, { indent: 1 });
    for (const source of [counted(count, entryAt)[0], entry, new Set(entry)])
      expect((await drain(stream(source, { indent: 1 }))).items.join("")).toBe(whole);
  });

  test("takes an iterable within an item", async () => {
    const [entries] = counted(2, () => ({ n: counted(2, (index) => index)[0] }));
    expect(dataOf(schema, (await drain(stream(entries))).items.join("")).entry).toEqual([{ n: [0, 1] }, { n: [0, 1] }]);
  });

  test("declares a namespace that comes late where it is used", async () => {
    const [entries] = counted(3_000, (index) => (index < 2_998 ? entryAt(index) : { name: "{urn:late}a" }));
    const { entry } = dataOf(schema, (await drain(stream(entries))).items.join(""));
    expect(entry.slice(-2)).toEqual([{ name: "{urn:late}a" }, { name: "{urn:late}a" }]);
  });

  test("takes items only as pieces are wanted, and closes their source when it is left", async () => {
    const [entries, state] = counted(Infinity, entryAt);
    const pieces = stream(entries);
    await pieces.next();
    await pieces.return();
    expect(state.read).toBeLessThan(2_000);
    expect(state.isClosed).toBe(true);
  });

  test.each([
    [{ n: ["x"] }, "entry[4000].n[0]"],
    [{ m: [1] }, "entry[4000].m"],
  ])("stops before the piece that has %j", async (bad, path) => {
    const [entries, state] = counted(Infinity, (index) => (index === 4_000 ? bad : entryAt(index)));
    const { items, error } = await drain(stream(entries));
    expect(error.errors.map((each) => each.path)).toEqual([path]);
    expect(items.join("")).toContain("<n>3000</n>");
    expect(items.join("")).not.toMatch(/<n>(x|4001)<|<\/r>/);
    expect(state.isClosed).toBe(true);
  });

  test("withholds the end of a document with a dangling reference, and gives its path in the XML", async () => {
    const [entries] = counted(5_000, (index) => (index === 2 ? { of: "none" } : entryAt(index)));
    const { items, error } = await drain(stream(entries));
    expect(error.errors).toMatchObject([{ code: "cvc-id.1", path: "/r/entry[3]/@of" }]);
    expect(items.join("")).not.toContain("</r>");
  });

  test("passes on the failure of a source", async () => {
    const [entries] = counted(5, () => {
      throw new RangeError("The source broke.");
    });
    expect((await drain(stream(entries))).error).toBeInstanceOf(RangeError);
  });
});
