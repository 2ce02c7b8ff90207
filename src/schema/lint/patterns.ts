/** Patterns that are written with ^ and $, which XML Schema takes as ordinary characters. */
import { parseXPathPattern, PatternError, type XPathPatternNode } from "../../datatypes/index.js";
import { LimitError, quote, type Limits } from "../../support/index.js";
import { at } from "../read/node.js";
import type { LintContext } from "./context.js";

export function lintPatterns(context: LintContext): void {
  const { limits } = context.schema;
  for (const node of context.nodes("pattern")) {
    const source = node.attributes.value!;
    const anchors = anchorsIn(source, limits);
    if (anchors === undefined) continue;
    const bare = source.replace(/^\^/, "").replace(/(?<!\\)\$$/, "");
    const mend = /(?<![[\\])[$^]/.test(bare) ? `Remove ${anchors}` : `Write ${quote(bare, 200)}`;
    const meaning = anchors === "^" ? "is an ordinary character" : "are ordinary characters";
    context.warn("lint-pattern-anchor", at(node, "value"), {
      message: `In the pattern ${quote(source, 200)}, ${anchors} ${meaning}, which the value must contain.`,
      hint: `${mend}: a pattern always matches the whole value. For a ^ that is meant, write \\^.`,
    });
  }
}

/** The anchors that the pattern was written with. A $ alone may be meant, as in "US$", since it has no escape. */
export function anchorsIn(source: string, limits: Readonly<Limits>): "^" | "^ and $" | undefined {
  const root = source.includes("^") ? parseWithAnchors(source, limits) : undefined;
  if (root === undefined || !isAnchored(root, "start")) return undefined;
  return isAnchored(root, "end") ? "^ and $" : "^";
}

/** XPath's patterns are those of XML Schema with anchors added, so its parser tells which ^ and $ look like one. */
function parseWithAnchors(source: string, limits: Readonly<Limits>): XPathPatternNode | undefined {
  try {
    return parseXPathPattern(source, { limits, dotAll: false, ignoreCase: false, ignoreSpace: false }).root;
  } catch (error) {
    if (error instanceof PatternError || error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Whether a branch has an anchor at that edge. One that is a whole branch, as in `\+|\*|^`, is a character. */
function isAnchored(node: XPathPatternNode, edge: "start" | "end"): boolean {
  if (node.kind === "choice") return node.children.some((branch) => isAnchored(branch, edge));
  if (node.kind === "group" || node.kind === "repeat") return isAnchored(node.body, edge);
  if (node.kind !== "sequence" || node.children.length === 0) return false;
  const outermost = node.children.at(edge === "start" ? 0 : -1)!;
  return outermost.kind === "anchor"
    ? outermost.edge === edge && node.children.length > 1
    : isAnchored(outermost, edge);
}
