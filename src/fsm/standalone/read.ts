/** Reads forms from untrusted JSON. Nothing is guessed or skipped, and each error gives the path of the value. */
import { Budget } from "../algebra/budget.js";
import { parseNameSet } from "../notation/parse.js";
import { boundsOf, fieldsOf, isCount, itemsOf, parsedAt, refuse } from "./arguments.js";
import { join, repeat } from "./compose.js";
import { checkDepth, graphForm, parseForm, type Form, type GraphForm } from "./form.js";
import { Labels, type Label } from "./edge-labels.js";
import type { Work } from "./work.js";

const FIELDS = new Map<unknown, readonly string[]>([
  ["model", ["kind", "notation"]],
  ["states", ["kind", "states"]],
  ["sequence", ["kind", "min", "max", "children"]],
  ["choice", ["kind", "min", "max", "children"]],
]);

export function readJSON(given: unknown, work: Work): Form {
  const json: unknown = typeof given === "string" ? parsedAt("json", given, JSON.parse) : given;
  const { version, ...part } = fieldsOf(json, "json");
  if (version !== 1) refuse("json.version", "1, the only format that this release reads", version);
  return readPart(part, "json", 0, work);
}

function readPart(json: unknown, path: string, depth: number, work: Work): Form {
  checkDepth(depth);
  const { kind } = fieldsOf(json, path);
  const known = FIELDS.get(kind) ?? refuse(`${path}.kind`, '"model", "states", "sequence" or "choice"', kind);
  const { notation, states, min, max, children } = fieldsOf(json, path, known);
  work.budget.spend(1);
  if (kind === "model") return parsedAt(`${path}.notation`, notation, parseForm);
  if (kind === "states") return readStates(states, `${path}.states`);
  const bounds = boundsOf(min, max, `${path}.`, "unbounded");
  const parts = itemsOf(children, `${path}.children`).map((child, index) =>
    readPart(child, `${path}.children[${index}]`, depth + 1, work),
  );
  return repeat(join(kind as "sequence" | "choice", parts, work), bounds, work);
}

/** `final` and `edges` may be left out. */
export function readStates(json: unknown, path: string, targetNamespace = ""): GraphForm {
  const states = itemsOf(json, path, "an array that begins with the start state", 1);
  const labels = new Labels(new Budget(Infinity));
  const parsed = new Map<unknown, Label>();
  const readEdge = (edge: unknown, at: string) => {
    const { on, to } = fieldsOf(edge, at, ["on", "to"]);
    if (!isCount(to) || to >= states.length) refuse(`${at}.to`, `a state's index, from 0 to ${states.length - 1}`, to);
    if (!parsed.has(on))
      parsed.set(on, labels.of(parsedAt(`${at}.on`, on, (text) => parseNameSet(text, targetNamespace))));
    return { on: parsed.get(on)!, to };
  };
  const graph = states.map((state, index) => {
    const at = `${path}[${index}]`;
    const { final = false, edges = [] } = fieldsOf(state, at, ["final", "edges"]);
    if (typeof final !== "boolean") refuse(`${at}.final`, "true or false", final);
    return {
      final,
      edges: itemsOf(edges, `${at}.edges`).map((edge, order) => readEdge(edge, `${at}.edges[${order}]`)),
    };
  });
  return graphForm(labels.tidy(graph));
}
