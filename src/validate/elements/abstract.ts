/** cvc-elt.2 and cvc-type.2: abstract elements and types. */
import type { ComplexType, ElementDeclaration } from "../../schema/index.js";
import { listOf } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { showElement, showType, tagOf, written } from "../report/names.js";
import { typesOverriding } from "./xsi-type.js";

export function abstractElement(frame: Frame, declaration: ElementDeclaration): Problem {
  const substitutes = declaration.substitutes.map(({ name }) => showElement(name, frame.scope));
  return {
    code: "cvc-elt.2",
    message: `Element ${tagOf(frame)} is abstract: only a member of its substitution group can appear in a document.`,
    hint:
      substitutes.length === 0
        ? "No element may stand in for it. Is the schema that declares its substitutes loaded?"
        : `Write ${listOf(substitutes, "or")} instead.`,
    declaration: declaration.location,
  };
}

export function abstractType(
  assessment: Assessment,
  frame: Frame,
  type: ComplexType,
  declaration?: ElementDeclaration,
): Problem {
  const concrete = typesOverriding(assessment.schema, type, declaration).map(
    ({ name }) => `"${written(name!, frame.scope)}"`,
  );
  return {
    code: "cvc-type.2",
    message: `Element ${tagOf(frame)} cannot have the type ${showType(type, frame.scope)}, which is abstract.`,
    hint:
      concrete.length === 0
        ? "No type may stand in for it. Is the schema that derives concrete types from it loaded?"
        : `Choose a concrete type with xsi:type=${listOf(concrete, "or")}.`,
    declaration: type.location,
  };
}
