import fc from "fast-check";
import { expect, it } from "vitest";
import { LimitError } from "../../src/support/index.js";
import { functionLibrary } from "../../src/xpath/functions/library.js";
import { compileXPath, XPathError } from "../../src/xpath/index.js";
import { AXES } from "../../src/xpath/syntax/ast.js";
import { simpleTypes } from "../../src/xpath/values/types.js";
import { runs } from "../fuzz.js";
import { contextOf, outcomeOf, treeOf, valueOf } from "./harness.js";

const LONG = { timeout: 3_600_000 };

const context = contextOf({ limits: { assertionWork: 20_000 } });
const input = {
  node: treeOf(`<r n="1" xml:base="a/"><a d="2024-01-31">2.5</a><b>x<a/><t>p q</t></b><e><a>1</a></e></r>`, {
    types: { n: "int", d: "date", a: "decimal", t: "NMTOKENS", e: "elements" },
  }),
  value: valueOf("NMTOKENS", "a b"),
};

const ATOMS = String.raw`. .. () a b e * @n a/@d .//t .//text() $value $v 0 1 -2 2.5 1e308 -0e0 1e-320 ${"9".repeat(400)}
  '' 'a' '😀' 'i' 'p:a' '(a|b)*\1' '^.{2,}?$' '$1' 'a:/b' true() xs:float('NaN') xs:double('-INF') xs:untypedAtomic('1')
  xs:date('-0001-12-31Z') xs:time('23:59:59.5') xs:dateTime('99999999999-01-01T00:00:00-14:00') xs:gDay('---31')
  xs:dayTimeDuration('-PT1H') xs:yearMonthDuration('P1Y') xs:duration('P1M1D') xs:hexBinary('00') xs:QName('p:a')`;
const OPERATORS = "+ - * div idiv mod = != < >= eq lt to and or | except intersect is << , / //";

const oneOf = (words: string) => fc.constantFrom(...words.split(/\s+/));
const typeNames = fc.constantFrom(...simpleTypes().keys());

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie("expression");
  const calls = fc.constantFrom(...functionLibrary()).chain(([name, { parameters }]) => {
    const minLength = parameters.filter(({ fallback }) => !fallback).length;
    return fc
      .array(inner, { minLength, maxLength: parameters.length })
      .map((operands) => `${name}(${operands.join()})`);
  });
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      { weight: 4, arbitrary: oneOf(ATOMS) },
      { weight: 4, arbitrary: calls },
      { weight: 3, arbitrary: fc.tuple(inner, oneOf(OPERATORS), inner).map((parts) => `(${parts.join(" ")})`) },
      fc.tuple(inner, oneOf("cast castable treat"), typeNames).map(([a, verb, type]) => `(${a} ${verb} as xs:${type})`),
      fc.tuple(fc.constantFrom(...AXES), inner).map(([axis, a]) => `(.//node() | .//@*)/${axis}::node()[${a}]`),
      fc.tuple(inner, inner).map(([a, b]) => `(for $v in ${a} return ${b})`),
    ),
  };
});

const edit = fc.tuple(
  fc.nat(),
  fc.nat(3),
  fc.oneof(oneOf(`( ) [ ] ' " (: :: $ @ : \\ { \uD800`), fc.string({ maxLength: 2 })),
);

type Fate = "true" | "false" | "dynamic error" | "refused" | "limit";

/** Any error but the engine's own is thrown, and fails the test. */
function fateOf(source: string): Fate {
  try {
    const verdict = compileXPath(`for $v in 1 return (${source})`, context).test(input);
    if (verdict instanceof XPathError) return "dynamic error";
    expect(verdict).toBeTypeOf("boolean");
    return verdict ? "true" : "false";
  } catch (error) {
    if (error instanceof LimitError) return "limit";
    if (error instanceof XPathError) return "refused";
    throw error;
  }
}

/** The share of the expressions that met each fate. Not crashing is not enough: refusing them all would achieve that. */
function sharesOf(sources: fc.Arbitrary<string>, count: number): Record<Fate, number> {
  const shares = { true: 0, false: 0, "dynamic error": 0, refused: 0, limit: 0 };
  const parameters = runs(count);
  const tally = (source: string) => void (shares[fateOf(source)] += 1 / parameters.numRuns);
  fc.assert(fc.property(sources, tally), parameters);
  return shares;
}

it("gives a verdict or one of its own errors for any expression", LONG, () => {
  const shares = sharesOf(expression, 3000);
  expect(shares.true).toBeGreaterThan(0.1);
  expect(shares.false).toBeGreaterThan(0.05);
  expect(shares.refused).toBeLessThan(0.1);
});

it("does the same for a mutated one", LONG, () => {
  const mutated = fc.tuple(expression, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([source, edits]) =>
    edits.reduce((text, [place, cut, insert]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insert + text.slice(at + cut);
    }, source),
  );
  const shares = sharesOf(mutated, 2000);
  expect(shares.true + shares.false).toBeGreaterThan(0.02);
  expect(shares.refused).toBeGreaterThan(0.5);
});

it("compares long sequences as it does their pairs", LONG, () => {
  const numbers = oneOf(
    "0 1 2 0.1 0.1e0 -0e0 xs:float(0.1) xs:double('NaN') xs:untypedAtomic('01') xs:untypedAtomic('2')",
  );
  const side = fc.array(numbers, { minLength: 1, maxLength: 3 }).map((items) => `(${items.join()})`);
  const agree = fc.property(side, oneOf("= != < <= > >="), side, (a, operator, b) => {
    const long = outcomeOf(`(for $i in 1 to 20 return ${a}) ${operator} ${b}`);
    expect(long).toMatch(/^(true|false)$/);
    expect(long).toBe(outcomeOf(`some $a in ${a}, $b in ${b} satisfies $a ${operator} $b`));
  });
  fc.assert(agree, runs(500));
});

it("joins through an index as it does item by item", LONG, () => {
  const values = oneOf("0 1 1e0 0.1 xs:float(0.1) xs:double('NaN') xs:untypedAtomic('01') xs:untypedAtomic('x') 'x'");
  const side = fc.array(values, { minLength: 1, maxLength: 3 }).map((items) => `(${items.join()})`);
  let found = 0;
  const agree = fc.property(side, oneOf("= eq"), side, (keys, operator, wanted) => {
    const items = `for $i in 1 to 20 return ${keys}`;
    const joined = (test: string) => outcomeOf(`for $w in ${wanted} return (./(${items}))[${test}]`);
    const outcome = joined(`. ${operator} $w`);
    expect(outcome).toBe(joined(`boolean(. ${operator} $w)`));
    if (outcome.includes(", ")) found++;
  });
  fc.assert(agree, runs(300));
  expect(found, "joins that found items").toBeGreaterThan(15);
});
