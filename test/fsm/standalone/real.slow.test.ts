/** The content models of real schema sets, taken through the notation into the algebra. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, it } from "vitest";
import { compiledOf } from "../../../src/api/schema.js";
import { printModel } from "../../../src/fsm/index.js";
import { Automaton } from "../../../src/fsm/public.js";
import { loadSchema } from "../../../src/index.js";
import { FUZZ_SCALE } from "../../fuzz.js";

const cases = globSync("../shared/real/*/case.json").sort();
/** Of each set; they are spread evenly over it. */
const MOST_MODELS = 15 * FUZZ_SCALE;

if (cases.length === 0) {
  process.stderr.write("Skipping the algebra on ../shared/real: that folder is absent.\n");
  it.skip("../shared/real is absent");
}

it.for(cases)("%s: its models keep their languages", { timeout: 120_000 * FUZZ_SCALE }, (file) => {
  const { xsdVersion, schemas, catalog } = JSON.parse(readFileSync(file, "utf8"));
  const locate = (path: string) => join(dirname(file), path);
  const schema = loadSchema(schemas.map(locate), { xsdVersion, catalogs: catalog ? [locate(catalog)] : [] });
  const contents = compiledOf(schema).complexTypes.flatMap(({ content }) =>
    content.kind === "elements" ? content : [],
  );
  expect(contents).not.toEqual([]);
  for (const content of contents.filter((_, index) => index % Math.ceil(contents.length / MOST_MODELS) === 0)) {
    const { model } = content.automaton();
    const text = printModel(model);
    const automaton = Automaton.fromJSON(JSON.stringify(Automaton.parse(text)));
    expect(automaton.intersect(text).equivalentTo(text), text).toBe(true);
    // Without counters, n names in any order take 2^n states.
    if (model.root.kind === "all" && model.root.children.length > 10) continue;
    const minimal = automaton.minimize();
    const others = automaton.complement();
    const shortest = automaton.shortest();
    expect(minimal.shortestDifference(automaton), text).toBeUndefined();
    expect(others.intersect(minimal).isEmpty(), text).toBe(true);
    expect(shortest !== undefined && !others.accepts(shortest), text).toBe(!automaton.isEmpty());
    if (xsdVersion === "1.0") expect(automaton.isDeterministic(), text).toBe(true);
  }
});
