/** From a pattern and its flags to a program. A document can supply the pattern, so only a few small ones are kept. */
import { parseXPathPattern, PatternError } from "../../datatypes/index.js";
import { detach, memoize, quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { StaticContext } from "../evaluate/scope.js";
import type { Run } from "../run.js";
import { Program } from "./program.js";
import type { Regex } from "./search.js";

const KEPT_PATTERNS = 32;
const KEPT_STATES = 10_000;

/**
 * The work charged for each escape, or under the flag `i` for each character, since either may involve hundreds of
 * ranges.
 */
const STEPS_A_SET = 1000;

const cacheOf = memoize<StaticContext, Map<string, Regex>>(() => new Map());

export function regexFor(pattern: string, flags: string, context: StaticContext, run: Run): Regex {
  if (!/^[smix]*$/.test(flags)) {
    throw new XPathError("FORX0001", `${quote(flags)} is not a set of flags: the flags are s, m, i and x.`);
  }
  const cache = cacheOf(context);
  const key = `${flags}/${pattern}`;
  const known = cache.get(key);
  if (known && known.program.size <= KEPT_STATES) return known;
  const regex = compileRegex(pattern, flags, context, run);
  if (cache.size >= KEPT_PATTERNS) cache.clear();
  cache.set(detach(key), regex);
  return regex;
}

function compileRegex(pattern: string, flags: string, { limits, host }: StaticContext, run: Run): Regex {
  const ignoreCase = flags.includes("i");
  run.allocate(pattern.length);
  run.charge(STEPS_A_SET * (ignoreCase ? pattern.length : pattern.split("\\").length - 1));
  try {
    const { root } = parseXPathPattern(pattern, {
      limits,
      ignoreCase,
      dotAll: flags.includes("s"),
      ignoreSpace: flags.includes("x"),
      // The usual XSLT processors allow these under any binding, so published rules have them.
      hasPlainGroups: host !== undefined,
    });
    return { program: new Program(root, run), multiline: flags.includes("m"), ignoreCase };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new XPathError("FORX0002", `The pattern ${quote(pattern)} is not valid: ${error.message}.`);
  }
}
