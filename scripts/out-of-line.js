// Compiling a large schema makes V8 optimise each builder, with its own copy of every helper that it calls. That work
// competes for the processors, and mostly ends after the compile has. V8 copies no function with more than 460 bytes
// of bytecode, and waits longer to optimise one, so the helpers are lengthened with a statement that never runs.
import { join } from "node:path";

/** By module, the functions and methods that run for each definition or particle. Validation calls none of them. */
const HELPERS = {
  "schema/resolve/attribute-uses.js": ["attributesOfType"],
  "schema/resolve/complex-content.js": ["complexContentOf"],
  "schema/resolve/elements.js": ["elementFor", "complete", "newDraft"],
  "schema/resolve/nesting.js": ["once"],
  "schema/resolve/particles.js": ["buildGroup", "particleOf"],
  "schema/resolve/properties.js": ["derivationsIn"],
  "schema/resolve/references.js": ["referenceIn", "find"],
  "schema/resolve/simple-content.js": ["simpleContentOf"],
  "schema/resolve/type-references.js": ["resolveType"],
  "schema/check/schema.js": ["hasDistinctNames", "allHaveDistinctNames"],
  "schema/compose/definitions.js": ["claim"],
  "schema/read/names.js": ["get"],
  "schema/read/node.js": ["expand", "globalName", "childNamed", "flag"],
};

/** Each call is four bytes or more. */
const BALLAST = `if (new.target) new.target${"()".repeat(115)};`;

/** @param folder The folder of tsc's output. */
export function outOfLine(folder) {
  const namesById = new Map(Object.entries(HELPERS).map(([path, names]) => [join(folder, path), names]));
  return {
    name: "out-of-line",
    transform(code, id) {
      return namesById.get(id)?.reduce((text, name) => {
        const body = bodiesIn(this.parse(text)).get(name) ?? this.error(`There is no function ${name}.`);
        return text.slice(0, body.start + 1) + BALLAST + text.slice(body.start + 1);
      }, code);
    },
  };
}

/** The bodies of a module's functions and methods, by name. */
function bodiesIn(program) {
  const bodies = new Map();
  for (const { type, id, body } of program.body.map((statement) => statement.declaration ?? statement)) {
    if (type === "FunctionDeclaration") bodies.set(id.name, body);
    if (type !== "ClassDeclaration") continue;
    for (const { kind, key, value } of body.body) if (kind === "method") bodies.set(key.name, value.body);
  }
  return bodies;
}
