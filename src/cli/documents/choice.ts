/** What a document is validated against, once its schema and its Schematron rules have each been chosen. */
import type { Finding, Subject } from "../report/model.js";
import type { RuleChoice } from "./rule-store.js";
import type { SchemaChoice } from "./schema-store.js";

/** With neither a schema nor rules, the document is not validated. */
export interface Choice extends Omit<SchemaChoice, "report">, Partial<Pick<RuleChoice, "rules" | "traces">> {
  readonly reports: readonly Subject[];
}

export const NO_SCHEMA: SchemaChoice = { schema: undefined, report: undefined, findings: [] };

/** @param areRulesNamed They are the user's choice, and so are applied even if the document's own XSD is not at hand. */
export function combine(xsd: SchemaChoice, ruleChoice: RuleChoice | undefined, areRulesNamed = false): Choice {
  const reports = [xsd.report ?? [], ruleChoice?.reports ?? []].flat();
  if (!ruleChoice) return { ...xsd, reports };
  const { rules, traces, isBroken } = ruleChoice;
  const isMissingHint = ({ code, severity }: Finding) => code === "schema-hint" && severity === "error";
  const own = xsd.findings.filter(({ code }) => code !== "no-schema" || (!rules && !isBroken));
  const findings = [
    ...own.map((finding): Finding =>
      areRulesNamed && isMissingHint(finding) ? { ...finding, severity: "warning" } : finding,
    ),
    ...ruleChoice.findings,
  ];
  const unchecked = [
    ...(xsd.unsupportedLanguages ?? []),
    ...(areRulesNamed && own.some(isMissingHint) ? ["XSD"] : []),
    ...(ruleChoice.findings.some(({ severity }) => severity === "warning") ? ["Schematron"] : []),
  ];
  const isStopped = isBroken || xsd.report?.status === "error" || findings.some(({ severity }) => severity === "error");
  return {
    ...(isStopped ? { schema: undefined } : { schema: xsd.schema, rules, traces, needsNone: xsd.needsNone }),
    reports,
    findings,
    unsupportedLanguages: unchecked.length > 0 ? unchecked : undefined,
  };
}
