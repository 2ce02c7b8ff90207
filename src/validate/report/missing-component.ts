import type { MissingComponent } from "../../schema/index.js";
import type { Problem } from "./error-log.js";

/** Missing Sub-components (§5.3): a document needs what a lenient compilation went without. */
export function missingComponent(subject: string, { description, location }: MissingComponent): Problem {
  return {
    code: "src-resolve",
    message: `${subject} cannot be checked, because the schema lacks ${description}.`,
    hint: "Load the schema document that defines it, or mend the reference.",
    declaration: location,
  };
}
