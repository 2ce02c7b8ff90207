import { expect, it } from "vitest";
import { Random } from "../fsm/models.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { checkedDiff, typed } from "./helpers.js";
import { compileIfLegal, escape, Genes, guessDocument, simpleType, TEXTS, wholeSchema } from "./random.js";

const SLOW = { timeout: 3_600_000 };

/** Calls `check` with pairs of legal schemas that differ in a few choices, and counts the verdicts. */
function forPairs(count: number, make: (genes: Genes, is11: boolean) => string, check) {
  const random = new Random();
  const verdicts = { breaking: 0, undecided: 0, compatible: 0 };
  for (let done = 0; done < count * FUZZ_SCALE;) {
    const genes = new Genes(random);
    const version = random.pick(["1.0", "1.1"]);
    const before = make(genes, version === "1.1");
    const old = compileIfLegal(before, version);
    for (let i = 0; i < 6 && old !== undefined; i++) {
      const after = make(genes.mutated(1 + random.below(3)), version === "1.1");
      const now = after === before ? undefined : compileIfLegal(after, version);
      if (now === undefined) continue;
      const { verdict } = checkedDiff(old, now);
      verdicts[verdict]++;
      if (verdict === "compatible") check(old, now, random, `XSD ${version}\n${before}\n\n${after}\n`);
      done++;
    }
  }
  return verdicts;
}

it(
  "calls a change of simple type compatible only if the new type accepts every text that the old one does",
  SLOW,
  () => {
    const make = (genes: Genes) =>
      typed(
        "element",
        "r",
        simpleType(genes, "type"),
        genes.maybe("valued", 6, genes.pick("value", ['fixed="1"', 'default="1"', 'fixed="a"'])),
      );
    const verdicts = forPairs(600, make, (old, now, _, context) => {
      const documents = TEXTS.map((text) => `<r xmlns:a="urn:a">${escape(text)}</r>`);
      expect(
        documents.filter((text) => old.validate(text).valid && !now.validate(text).valid),
        context,
      ).toEqual([]);
    });
    expect(verdicts.compatible).toBeGreaterThan(100);
    expect(verdicts.undecided).toBeLessThan(verdicts.breaking / 5);
  },
);

it("calls a change of schema compatible only if documents that were valid still are", SLOW, () => {
  let valid = 0;
  const verdicts = forPairs(400, wholeSchema, (old, now, random, context) => {
    const documents = Array.from({ length: 40 }, () => guessDocument(old, random)).filter(
      (text) => old.validate(text).valid,
    );
    valid += documents.length;
    for (const text of documents) expect(now.validate(text).errors, context + text).toEqual([]);
  });
  expect(valid).toBeGreaterThan(1000);
  expect(verdicts.undecided).toBeLessThan(verdicts.breaking / 2);
});

it("finds no change between a random schema and itself", SLOW, () => {
  const random = new Random();
  for (let done = 0; done < 200 * FUZZ_SCALE;) {
    const version = random.pick(["1.0", "1.1"]);
    const text = wholeSchema(new Genes(random), version === "1.1");
    const old = compileIfLegal(text, version);
    if (old === undefined) continue;
    expect(checkedDiff(old, compileIfLegal(text, version)!).findings, text).toEqual([]);
    done++;
  }
});
