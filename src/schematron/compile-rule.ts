/** Rules and their assertions (ISO/IEC 19757-3 §5.4.2, §5.4.11, §5.4.12). */
import { expandName, quote, type RuleInfo, XML_NAMESPACE } from "../support/index.js";
import { compileCondition } from "../xpath/hosting.js";
import type { Environment } from "./expressions/environment.js";
import { compileLocalVariable, type LocalVariable, VARIABLE_TAGS } from "./expressions/variables.js";
import { namesNeededFor } from "./needed-names.js";
import { startOf } from "./problems.js";
import { type Parameters, withParameters } from "./read/abstract.js";
import { type RuleElement, tokenOf } from "./read/element.js";
import { suggest } from "./read/grammar.js";
import type { Assertion, Attributes, Note, Pattern, Rule } from "./rules.js";
import { compileContent } from "./xslt/content.js";

const XML_LANG = expandName(XML_NAMESPACE, "lang");
const SEVERITY_ATTRIBUTES = ["flag", "role", "severity"];
const MILD = /(?:^|\s)(?:warn(?:ing)?|info(?:rmation(?:al)?)?)(?:\s|$)/i;

/** What the rules of one pattern share. */
export interface RuleSetting {
  readonly pattern: Pattern;
  readonly parameters: Parameters;
  /** The schema's `diagnostic` and `property` elements, by their identifiers. */
  readonly notes: Readonly<Record<"diagnostics" | "properties", ReadonlyMap<string, RuleElement>>>;
}

/** @param members Its variables and assertions, with those of the rules that it extends. */
export function compileRule(
  rule: RuleElement,
  members: readonly RuleElement[],
  outer: Environment,
  setting: RuleSetting,
): Rule {
  const variables = compileVariables(members, outer);
  const assertions = members.flatMap((member, index) => {
    if (VARIABLE_TAGS.includes(member.tag)) return [];
    // An assertion sees every variable of its rule. Of two with one name, it sees the last that comes before it.
    const visible = [...variables.slice(index).reverse(), ...variables.slice(0, index)];
    const environment = visible.reduce((inner, each) => (each ? inner.with(each.name, each.variable) : inner), outer);
    return compileAssertion(member, rule, environment, setting);
  });
  return {
    pattern: setting.pattern,
    attributes: attributesOf(rule, ["context", "id", "role", "flag"]),
    location: startOf(rule),
    variables: variables.flatMap((each) => each?.bind ?? []),
    assertions,
  };
}

/** Gives each variable at the index of its element, and nothing after the last. */
function compileVariables(members: readonly RuleElement[], outer: Environment): (LocalVariable | undefined)[] {
  const { problems } = outer.compilation;
  const variables: (LocalVariable | undefined)[] = [];
  let environment = outer;
  members.forEach((member, index) => {
    if (!VARIABLE_TAGS.includes(member.tag)) return;
    const compiled = compileLocalVariable(member, environment);
    const earlier = variables.findLastIndex((each) => each?.name === compiled.name);
    if (earlier >= 0 && members[earlier]!.span !== member.span) {
      const message = `The variable $${tokenOf(member, "name") ?? ""} is defined twice in this rule.`;
      const details = { declaration: startOf(members[earlier]!) };
      // The standard forbids both, but generated rules define a name again for the assertions that follow.
      const isUsedBetween = members.slice(earlier, index).some(({ tag }) => !VARIABLE_TAGS.includes(tag));
      problems[isUsedBetween ? "warn" : "error"]("schematron-invalid", member.span, message, details);
    }
    variables[index] = compiled;
    environment = environment.with(compiled.name, compiled.variable);
  });
  return variables;
}

function compileAssertion(
  element: RuleElement,
  rule: RuleElement,
  environment: Environment,
  setting: RuleSetting,
): Assertion {
  const own = attributesOf(element, SEVERITY_ATTRIBUTES);
  const severity = Object.keys(own).length > 0 ? own : attributesOf(rule, SEVERITY_ATTRIBUTES);
  const test = tokenOf(element, "test")!;
  const info: RuleInfo = { ...attributesOf(element, ["id"]), ...severity, test, ...attributesOf(element, ["see"]) };
  const withSubject = [element, rule].find(({ attributes }) => attributes.has("subject"));
  const isReport = element.tag === "report";
  const compiled = environment.compileWith(element, "test", undefined, (expression, scope) => ({
    holds: compileCondition(expression, scope),
    neededNames: namesNeededFor(isReport, expression),
  }));
  return {
    isReport,
    holds: compiled?.holds ?? (() => false),
    neededNames: compiled?.neededNames ?? [],
    isWarning: Object.values(severity).some((value) => MILD.test(value)),
    info,
    location: startOf(element),
    subject: withSubject && environment.expression(withSubject, "subject").evaluate,
    message: compileContent(element, environment, true),
    diagnostics: compileNotes(element, "diagnostics", environment, setting),
    properties: compileNotes(element, "properties", environment, setting),
  };
}

function compileNotes(
  assertion: RuleElement,
  kind: keyof RuleSetting["notes"],
  environment: Environment,
  { notes, parameters }: RuleSetting,
): Note[] {
  const noun = kind === "diagnostics" ? "diagnostic" : "property";
  return (assertion.attributes.get(kind)?.match(/\S+/g) ?? []).flatMap((id) => {
    const note = notes[kind].get(id);
    if (note) {
      return {
        attributes: { [noun]: id, ...attributesOf(note, kind === "properties" ? ["role", "scheme"] : []) },
        language: tokenOf(note, XML_LANG),
        content: compileContent(withParameters(note, parameters), environment, true),
      };
    }
    const { problems } = environment.compilation;
    problems.invalid(assertion, `There is no ${noun} with the id ${quote(id)}.`, suggest(id, notes[kind].keys()));
    return [];
  });
}

/** Those of the attributes that the element has. */
export function attributesOf(element: RuleElement, names: readonly string[]): Attributes {
  const found: Record<string, string> = {};
  for (const name of names) if (element.attributes.has(name)) found[name] = tokenOf(element, name)!;
  return found;
}
