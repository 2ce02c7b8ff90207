import type { ValueConstraint } from "../../schema/index.js";
import { quote } from "../../support/index.js";
import type { Episode } from "../episode.js";
import type { ValueSite } from "./site.js";

export function reportNotFixedValue(
  episode: Episode,
  site: ValueSite,
  code: string,
  text: string,
  fixed: ValueConstraint,
): void {
  episode.reportAt(site.place(), {
    code,
    message: `${site.subject()}: ${quote(text)} is not the value that the schema fixes, ${quote(fixed.text)}.`,
    hint: `Write ${quote(fixed.text)}.`,
    declaration: site.declaration,
  });
}
