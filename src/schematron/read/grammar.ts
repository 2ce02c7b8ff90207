/**
 * Which children and attributes each element may have (ISO/IEC 19757-3 Annex A). The order of children is not checked,
 * since published rules often ignore it and it changes no meaning.
 */
import { likelyMeant, quote } from "../../support/index.js";
import { isWhiteSpace } from "../../xml/index.js";
import type { RuleProblems } from "../problems.js";
import { childrenOf, findElement, isXslt, type RuleElement, SCHEMATRON_NAMESPACE } from "./element.js";

interface Form {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  readonly children: readonly string[];
}

function form(required: string, optional: string, children = ""): Form {
  const words = (list: string) => list.split(" ").filter(Boolean);
  return { required: words(required), optional: words(optional), children: words(children) };
}

const RICH = "icon see fpi";
const LINKS = "id flag role severity subject";
const VARIABLES = "let xsl:variable";
/** Stands for text, foreign elements and all that makes text or nodes, which is checked when it is compiled. */
const CONTENT = "#content";

const FORMS = new Map(
  Object.entries({
    schema: form(
      "",
      `id schemaVersion schematronEdition defaultPhase queryBinding version ns ${RICH}`,
      `title p ns phase pattern diagnostics properties ${VARIABLES} xsl:param xsl:key xsl:function xsl:decimal-format xsl:output`,
    ),
    ns: form("prefix uri", ""),
    phase: form("id", RICH, `title p active ${VARIABLES}`),
    active: form("pattern", "", CONTENT),
    pattern: form("", `id abstract is-a name role ${RICH}`, `title p param rule ${VARIABLES} xsl:key xsl:function`),
    param: form("name value", ""),
    rule: form("", `context abstract ${LINKS} ${RICH}`, `title p assert report extends ${VARIABLES}`),
    extends: form("rule", ""),
    let: form("name", "value as", CONTENT),
    assert: form("test", `diagnostics properties ${LINKS} ${RICH}`, CONTENT),
    report: form("test", `diagnostics properties ${LINKS} ${RICH}`, CONTENT),
    diagnostics: form("", "id", "diagnostic"),
    diagnostic: form("id", `role ${RICH}`, CONTENT),
    properties: form("", "id", "property"),
    property: form("id", "role scheme", CONTENT),
  }),
);

/** What the standard has, and this implementation has not. */
const UNSUPPORTED_ELEMENTS = ["group", "rules", "library", "param", "key"];
const UNSUPPORTED_ATTRIBUTES = new Map([
  ["documents", "A value from the validated document never chooses a file. Validate those documents on their own."],
  ["visit-each", undefined],
  ["from", undefined],
  ["when", undefined],
]);

/** Reports what is out of place, so that compiling can take the rest for granted. */
export function checkGrammar(element: RuleElement, problems: RuleProblems): void {
  const own = FORMS.get(element.tag);
  if (!own) return;
  checkAttributes(element, own, problems);
  if (own.children.includes(CONTENT)) return;
  if (element.content.some((child) => typeof child === "string" && !isWhiteSpace(child))) {
    problems.warn("schematron-invalid", element.span, `The text in <${element.name.raw}> has no meaning there.`);
  }
  for (const child of childrenOf(element)) {
    if (own.children.includes(child.tag)) checkGrammar(child, problems);
    else if (child.tag === "") checkForeign(child, problems);
    else if (isXslt(child) || UNSUPPORTED_ELEMENTS.includes(child.tag)) {
      problems.unsupported(child, `<${child.name.raw}> in <${element.name.raw}>`);
    } else {
      const message = `<${child.name.raw}> is not allowed in <${element.name.raw}>.`;
      problems.invalid(child, message, suggest(child.tag, own.children));
    }
  }
}

function checkAttributes(element: RuleElement, { required, optional }: Form, problems: RuleProblems): void {
  const tag = `<${element.name.raw}>`;
  for (const name of required) {
    if (!element.attributes.has(name)) problems.invalid(element, `${tag} needs the attribute "${name}".`);
  }
  for (const { namespace, local } of element.attributeNames) {
    if (namespace !== "" || required.includes(local) || optional.includes(local)) continue;
    if (UNSUPPORTED_ATTRIBUTES.has(local)) {
      problems.unsupported(element, `The attribute "${local}" of ${tag}`, UNSUPPORTED_ATTRIBUTES.get(local));
    } else {
      const hint = suggest(local, [...required, ...optional]);
      problems.warn("schematron-invalid", element.span, `${tag} has no attribute "${local}", so it is ignored.`, {
        hint,
      });
    }
  }
}

const TESTING_ELEMENTS = ["pattern", "rule", "assert", "report"];

/** Foreign elements are ignored, unless that would leave out a rule. */
function checkForeign(foreign: RuleElement, problems: RuleProblems): void {
  const { name, attributes } = foreign;
  const hidden = findElement(foreign, ({ tag }) => TESTING_ELEMENTS.includes(tag));
  const isAlike = name.namespace === "" || attributes.has("test") || attributes.has("context");
  if (hidden) {
    problems.invalid(hidden, `<${hidden.name.raw}> would never be applied, as it is inside <${name.raw}>.`);
  } else if ((isAlike && FORMS.has(name.local)) || (name.namespace === "" && name.local === "include")) {
    problems.invalid(foreign, `<${name.raw}> is not in Schematron's namespace.`, `That is ${SCHEMATRON_NAMESPACE}.`);
  }
}

export function suggest(word: string, known: Iterable<string>): string | undefined {
  const meant = likelyMeant(word, known, String);
  return meant === undefined ? undefined : `Did you mean ${quote(meant)}?`;
}
