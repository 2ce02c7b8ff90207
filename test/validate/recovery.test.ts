import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FUZZ_SCALE, runs } from "../fuzz.js";
import { children, onlyError, particles, root, schemaOf, sequence, summary } from "./helpers.js";

const modelOf = (notation: string) => schemaOf(root(sequence(notation)));

describe("one mistake gives one error", () => {
  test.each([
    [
      "customer quantity{1,3}",
      "custmer quantity",
      "/r/custmer",
      "is not allowed anywhere in <r>",
      "Did you mean <customer>?",
    ],
    ["customer quantity{1,3}", "buyer quantity", "/r/buyer", "is not allowed anywhere in <r>", "Remove it."],
    ["a b c", "a zzz b c", "/r/zzz", "is not allowed anywhere in <r>. Expected <b>.", "Remove it."],
    ["a b c d", "a d", "/r/d", "is not allowed yet: <b> and <c> must come first", "Add <b> and <c> before <d>."],
    [
      "a b c",
      "b a c",
      "/r/b",
      "is not allowed yet: <a> must come first",
      "The order is wrong: <a>, on line 3, must come before <b>.",
    ],
    ["a b? c d", "d a b c", "/r/d", "is not allowed yet", "The order is wrong: <a>, on line 3, must come before <d>."],
    ["a? b? c?", "b c a", "/r/a", "is not allowed here: in <r> it must come before <b>", "Move <a> before <b>."],
    ["a? b? c? d?", "d a b c", "/r/a", "it must come before <d>", "Move <a> before <d>."],
    [
      "a b{1,3} c",
      "a b b b b b c",
      "/r/b[4]",
      "is one too many: <r> allows at most 3 <b>",
      "Remove it, and any others after the first 3.",
    ],
    ["a b c", "a b a c", "/r/a[2]", "is one too many: <r> allows at most 1 <a>", "Remove it."],
    ["a b c", "a", "/r", "is incomplete. Expected <b>.", "Add <b> and <c> before </r> on line 3."],
    ["a{3,5}", "a", "/r", "is incomplete", "Add <a> before </r> on line 3. At least 3 are required."],
  ])("(%s) given %s", (model, names, path, message, hint) => {
    const error = onlyError(modelOf(model), children(names));
    expect(error).toMatchObject({ code: "cvc-complex-type.2.4", path, hint });
    expect(error.message).toContain(message);
  });

  test("both branches of a choice", () => {
    const schema = schemaOf(root(`<xs:choice>${particles("card cash")}</xs:choice>`));
    expect(onlyError(schema, children("card cash")).hint).toBe("Remove either <cash> or <card>.");
    expect(onlyError(schema, "<r/>").hint).toBe("Add <card> or <cash> to <r>.");
  });

  test(
    "any one edit of a valid sequence",
    () => {
      const names = ["alpha", "bravo", "charlie", "delta", "echo", "foxtrot"];
      const particle = fc.constantFrom(
        ["", 1],
        ["?", 0],
        ["?", 1],
        ["*", 0],
        ["*", 2],
        ["+", 1],
        ["+", 2],
        ["{2,3}", 2],
      );
      const edit = fc.constantFrom("drop", "repeat", "misspell", "rename", "insert", "move");
      const property = fc.property(
        fc.array(particle, { minLength: 2, maxLength: 6 }),
        edit,
        fc.nat(),
        fc.nat(),
        (model, how, i, j) => {
          const document = model.flatMap(([, count], index) => Array<string>(count).fill(names[index]));
          fc.pre(document.length > 0);
          const [name] = document.splice((i %= document.length), 1);
          const replacements = {
            drop: [],
            move: [],
            repeat: [name, name],
            misspell: [`${name}x`],
            rename: ["zulu"],
            insert: ["zulu", name],
          };
          document.splice(i, 0, ...replacements[how]);
          if (how === "move") document.splice(j % (document.length + 1), 0, name);
          const schema = modelOf(model.map(([bounds], index) => names[index] + bounds).join(" "));
          expect(schema.validate(children(document.join(" "))).errors.length, document.join(" ")).toBeLessThanOrEqual(
            1,
          );
        },
      );
      fc.assert(property, runs(1000));
    },
    60_000 * FUZZ_SCALE,
  );
});

describe("validation goes on", () => {
  test.each([
    [
      "<r><quantity>x</quantity><quantity>y</quantity></r>",
      ["2.4 /r/quantity", "1.2.1 /r/quantity", "1.2.1 /r/quantity[2]"],
    ],
    ["<r><custmer>x</custmer><quantity>1</quantity></r>", ["2.4 /r/custmer", "1.2.1 /r/custmer"]],
    [children("custmer"), ["2.4 /r/custmer", "2.4 /r"]],
    [children("quantity quantity quantity quantity"), ["2.4 /r/quantity", "2.4 /r/quantity[4]"]],
    [children("customer zzz quantity yyy"), ["2.4 /r/zzz", "2.4 /r/yyy"]],
  ])("%s", (document, errors) => {
    const found = modelOf("customer quantity{1,3}").validate(document).errors;
    expect(found.map((error) => summary(error).replace(/^[a-z-]+\./, ""))).toEqual(errors);
  });
});

describe("expected", () => {
  test("considers counters", () => {
    const schema = modelOf("a{2,3} b? c");
    expect(onlyError(schema, children("a zzz a c")).expected).toEqual(["a"]);
    expect(onlyError(schema, children("a a zzz c")).expected).toEqual(["a", "b", "c"]);
    expect(onlyError(schema, children("a a a zzz c")).expected).toEqual(["b", "c"]);
    expect(onlyError(schema, children("a a c zzz")).expected).toEqual([]);
  });

  test("is whole where the message is cut, closest first", () => {
    const names = Array.from({ length: 30 }, (_, i) => `field${i}`).concat("total");
    const error = onlyError(modelOf(names.map((name) => `${name}?`).join(" ")), children("totl"));
    expect(error.expected).toEqual(names);
    expect(error.message).toMatch(/Expected <total>, .* 24 other elements or the end of <r>\.$/);
  });
});
