import type { ValueConstraint } from "../../schema/index.js";
import { compositionHint, quote } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { ValueSite } from "./site.js";

export function reportNotFixedValue(
  assessment: Assessment,
  site: ValueSite,
  code: DiagnosticCode,
  text: string,
  fixed: ValueConstraint,
): void {
  assessment.reportAt(site.address(), {
    code,
    message: `${site.subject()}: ${quote(text)} is not the value that the schema fixes, ${quote(fixed.text)}.`,
    hint: compositionHint(text, fixed.text) ?? `Write ${quote(fixed.text)}.`,
    declaration: site.declaration,
  });
}
