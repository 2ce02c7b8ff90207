import { setFlagsFromString } from "node:v8";
import { runInThisContext } from "node:vm";
import { EVENTS } from "saxes";
import { expect, it } from "vitest";
import { PatchedSaxes } from "../../src/xml/saxes/patched.js";

it("the parser stays out of V8's dictionary mode with every handler set", () => {
  setFlagsFromString("--allow-natives-syntax");
  const hasFastProperties = runInThisContext("(object) => %HasFastProperties(object)");
  // V8 settles an object's size after the first few are made.
  for (let count = 0; count < 20; count++) {
    const parser = new PatchedSaxes("1.0");
    for (const event of EVENTS) parser.on(event, () => {});
    expect(hasFastProperties(parser)).toBe(true);
  }
});
