import { setFlagsFromString } from "node:v8";
import { runInNewContext, runInThisContext } from "node:vm";
import { EVENTS } from "saxes";
import { expect, it } from "vitest";
import { createSaxes } from "../../src/xml/saxes/patched.js";

it("the parser stays out of V8's dictionary mode with every handler set, though earlier ones are collected", () => {
  setFlagsFromString("--allow-natives-syntax");
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const hasFastProperties = runInThisContext("(object) => %HasFastProperties(object)");
  const isNewParserFast = () => {
    const parser = createSaxes("1.0");
    for (const event of EVENTS) parser.on(event, () => {});
    return hasFastProperties(parser);
  };
  // V8 settles an object's size after the first few are made.
  for (let count = 0; count < 12; count++) {
    expect(isNewParserFast()).toBe(true);
    for (let round = 0; round < 3; round++) collectGarbage();
  }
});
