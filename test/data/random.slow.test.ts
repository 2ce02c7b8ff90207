/** Round trips, orders and generated types on random schemas. FUZZ_SEED and FUZZ_SCALE choose the cases. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { childrenOf, decode, encode } from "../../src/data.js";
import { xsdfa } from "../cli/helpers.js";
import { typed } from "../diff/helpers.js";
import { compileIfLegal, escape, Genes, guessDocument, simpleType, TEXTS, wholeSchema } from "../diff/random.js";
import { Random } from "../fsm/models.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { lossOf } from "./round-trip.js";
import { nameOfRoot, scratchFolder, typeErrorsOf } from "./typescript.js";

const SLOW = { timeout: 3_600_000 };

function* legalSchemas(count, random, make) {
  for (let made = 0; made < count * FUZZ_SCALE;) {
    const version = random.pick(["1.0", "1.1"]);
    const body = make(new Genes(random), version === "1.1");
    const schema = compileIfLegal(body, version);
    if (schema !== undefined) yield { schema, body, version, number: made++ };
  }
}

const validGuesses = (schema, random, count) =>
  Array.from({ length: count }, () => guessDocument(schema, random)).filter((xml) => schema.validate(xml).valid);
const validTexts = (schema) =>
  TEXTS.map((text) => `<r xmlns:a="urn:a">${escape(text)}</r>`).filter((xml) => schema.validate(xml).valid);
const withSimpleType = (genes) => typed("element", "r", simpleType(genes, "type"));

test("documents of random schemas survive", SLOW, () => {
  const random = new Random();
  let trips = 0;
  for (const { schema, body } of legalSchemas(500, random, wholeSchema)) {
    for (const xml of validGuesses(schema, random, 20)) {
      expect(lossOf(schema, xml, { indent: trips++ % 2 === 0 ? 2 : undefined }), `${body}\n${xml}`).toBeUndefined();
    }
  }
  expect(trips).toBeGreaterThan(2_000);
});

test("values of random simple types survive", SLOW, () => {
  let trips = 0;
  for (const { schema, body } of legalSchemas(800, new Random(), withSimpleType)) {
    for (const xml of validTexts(schema)) {
      expect(lossOf(schema, xml), `${body}\n${xml}`).toBeUndefined();
      trips++;
    }
  }
  expect(trips).toBeGreaterThan(3_000);
});

/** A model over a, b, c and d, and a function that makes one of its words. */
function randomModel(random, depth) {
  const [min, max] = random.pick([
    [1, 1],
    [1, 1],
    [0, 1],
    [0, Infinity],
    [1, Infinity],
    [2, 3],
    [1, 2],
  ]);
  const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  const repeat = (once) => () => Array.from({ length: Math.min(max, min + random.below(3)) }, once).join("");
  if (depth === 0) {
    const name = random.pick([..."abcd"]);
    return { xsd: `<xs:element name="${name}" type="xs:int" ${occurs}/>`, word: repeat(() => name) };
  }
  const kind = random.pick(["sequence", "sequence", "choice"]);
  const parts = Array.from({ length: 2 + random.below(2) }, () => randomModel(random, random.below(depth)));
  return {
    xsd: `<xs:${kind} ${occurs}>${parts.map(({ xsd }) => xsd).join("")}</xs:${kind}>`,
    word: repeat(() => (kind === "choice" ? random.pick(parts).word() : parts.map(({ word }) => word()).join(""))),
  };
}

function encodeUnlessSearchEnds(schema, data) {
  try {
    return encode(schema, "r", data);
  } catch (error) {
    if (error.errors[0].code !== "data-order") throw error;
    return undefined;
  }
}

test("$order is there exactly where encode needs it, and an order is nearly always found", SLOW, () => {
  const random = new Random();
  const seen = { kept: 0, implied: 0, interleaved: 0 };
  let [model, givenUp] = [undefined, 0];
  const make = () =>
    `<xs:element name="r"><xs:complexType>${(model = randomModel(random, 2)).xsd}</xs:complexType></xs:element>`;
  for (const { schema, body } of legalSchemas(600, random, make)) {
    for (const word of Array.from({ length: 10 }, model.word)) {
      const children = Array.from(word, (name, index) => `<${name}>${index}</${name}>`).join("");
      const { data } = decode(schema, `<r>${children}</r>`);
      const { $order, ...rest } = data;
      const written = encodeUnlessSearchEnds(schema, Object.fromEntries(Object.entries(rest).reverse()));
      if (written === undefined) givenUp++;
      const isSame = word === "" || written?.includes(`<r>${children}</r>`) === true;
      expect($order === undefined, `${body}\n${word}`).toBe(isSame);
      expect(childrenOf(data)).toEqual(Array.from(word, (name, index) => [name, index]));
      seen[$order ? "kept" : /(.)(?!\1).+\1/.test(word) ? "interleaved" : "implied"]++;
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(200);
  expect(givenUp).toBeLessThan(60 * FUZZ_SCALE);
});

test("decoded data has the generated type", SLOW, async () => {
  const random = new Random();
  const folder = scratchFolder();
  const files = {};
  const cases = [
    ...Array.from(legalSchemas(100, random, wholeSchema), (each) => [each, validGuesses(each.schema, random, 10)]),
    ...Array.from(legalSchemas(150, random, withSimpleType), (each) => [each, validTexts(each.schema)]),
  ];
  for (const [index, [{ schema, body, version }, documents]] of cases.entries()) {
    const xsd = join(folder, `${index}.xsd`);
    writeFileSync(xsd, `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a">${body}</xs:schema>`);
    const { stdout: module, stderr, code } = await xsdfa(["generate", xsd, "--xsd-version", version, "--no-config"]);
    expect(code, stderr).toBe(0);
    const uses = documents.map((xml, number) => {
      const { root, data } = decode(schema, xml);
      return `export const data${number}: ${nameOfRoot(module, root)} = ${JSON.stringify(data)};`;
    });
    files[`${index}.ts`] = [module, ...uses].join("\n");
  }
  expect(typeErrorsOf(folder, files)).toEqual([]);
});
