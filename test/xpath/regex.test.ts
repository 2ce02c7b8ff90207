import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { runs } from "../fuzz.js";
import { outcomeOf } from "./harness.js";
import { table } from "./table.js";

const LINES = "concat('one', codepoints-to-string(10), 'two')";

describe("matches", () =>
  table(String.raw`
    matches('abc', 'b'), matches('abc', '^b'), matches('abc', '^a.c$'), matches((), '^$'), matches('a', '') ⇒ true, false, true, true, true
    matches('😀', '^.$'), matches('b', '[a-c-[b]]'), matches('é', '\p{Ll}'), matches('$^', '\$\^'), matches('a:b', '^\i\c*$') ⇒ true, false, true, true, true
    matches('aaa', '^a{2}$'), matches('aaa', '^a{2,}$'), matches('abab', '^(ab){1,2}?$'), matches('', '^(a?){0,1000000000}$') ⇒ false, true, true, true
    matches(${LINES}, 'one.two'), matches(${LINES}, 'one.two', 's'), matches(${LINES}, '^two'), matches(${LINES}, 'one$\s^two', 'm') ⇒ false, true, false, true
    matches('ÉA', 'éa', 'i'), matches('Q', '[a-z]', 'i'), matches('Q', '[^q]', 'i'), matches('o', '[A-Z-[IO]]', 'i'), matches('a', '\p{Lu}', 'i') ⇒ true, true, false, false, false
    matches('ab', 'a b', 'x'), matches('a b', 'a[ ]b', 'x'), matches('a b', 'a\ sb', 'x') ⇒ true, true, true
    matches('abab', '^(ab)\1$'), matches('abac', '^(a.)\1$'), matches('aA', '(a)\1', 'i'), matches('b', '^(a)?b\1$') ⇒ true, false, true, true
    matches('a', 'a', 'g') ⇒ FORX0001
    matches('a', '(a') ⇒ FORX0002
    matches('a', '\1(a)') ⇒ FORX0002
    matches('a', '\b') ⇒ FORX0002
  `));

describe("replace", () =>
  table(String.raw`
    replace('banana', 'a', 'o'), replace('banana', 'a.*a', '-'), replace('banana', 'a.*?a', '-'), replace((), 'a', 'b') ⇒ "bonono", "b-", "b-na", ""
    replace('ab', '(a)|(b)', '[$1|$2|$0|$3]'), replace('a', '(a)', '$10\$\\') ⇒ "[a||a|][|b|b|]", "a0$\"
    replace('abc', '(a|ab)(c|bc)', '$2$1'), replace('abc', '(.)+', '$1'), replace('aaa', '^a', 'b') ⇒ "bca", "c", "baa"
    replace('a', 'a*', 'b') ⇒ FORX0003
    replace('a', 'a', '$') ⇒ FORX0004
    replace('x', 'a', '\n') ⇒ FORX0004
  `));

describe("tokenize", () =>
  table(String.raw`
    tokenize(' a  b', '\s+'), tokenize('a,,b,', ','), tokenize('', ','), tokenize('aXb', 'x', 'i') ⇒ "", "a", "b", "a", "", "b", "", "a", "b"
    tokenize('a', ',?') ⇒ FORX0003
  `));

it("replaces what RegExp replaces, where the two languages agree", () => {
  // Only parts that take a character are repeated: the languages differ on empty repeats.
  const { solid } = fc.letrec<{ solid: string; piece: string }>((tie) => ({
    solid: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", ".", "[ab]", "[^a]"),
      fc.tuple(tie("piece"), tie("solid"), tie("piece")).map((parts) => `(${parts.join("")})`),
      fc.tuple(tie("solid"), tie("solid")).map((parts) => `(${parts.join("|")})`),
    ),
    piece: fc.oneof(
      fc.constantFrom("", "", "^", "$"),
      fc
        .tuple(tie("solid"), fc.constantFrom("", "?", "*", "+", "??", "*?", "+?", "{2}", "{0,2}", "{1,3}?", "{2,}"))
        .map((parts) => parts.join("")),
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 9 });
  const agree = fc.property(solid, texts, (pattern, text) => {
    const expected = text.replace(new RegExp(pattern, "g"), "<$&>");
    expect(outcomeOf(`replace('${text}', '${pattern}', '<$0>')`)).toBe(`"${expected}"`);
  });
  fc.assert(agree, runs(1000));
}, 600_000);
