/** A diagnosis in words. */
import type { CompiledSchema, ElementDeclaration } from "../../schema/index.js";
import { countOf, type QName, type SourceLocation } from "../../support/index.js";
import { abstractElement } from "../elements/abstract.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { showElement, showNamespace, tagOf } from "../report/names.js";
import { elementNamespaceHint } from "../report/namespace-hints.js";
import type { Diagnosis } from "./diagnosis.js";
import { describeExpected, expectedAt, showLeaf, showRun } from "./expected.js";
import type { Container } from "./containers.js";
import type { ContentCursor } from "./model.js";
import { hintForSibling, hintForUnknown } from "./nearby.js";

export interface Refusal {
  readonly schema: CompiledSchema;
  readonly frame: Frame;
  /** The element's name, with an excused namespace put right. */
  readonly name: QName;
  readonly cursor: ContentCursor;
  /** The declaration that the element has, or was meant to have. */
  readonly intended: ElementDeclaration | undefined;
  readonly containers: readonly Container[];
}

interface Explanation {
  /** Follows "Element <x>". */
  readonly fault: string;
  readonly hint: string;
  readonly declaration?: SourceLocation | undefined;
}

export function explain(refusal: Refusal, diagnosis: Diagnosis): Problem {
  const { frame, cursor, name } = refusal;
  const expected = expectedAt(cursor);
  if (diagnosis.kind === "abstract") return { ...abstractElement(frame, diagnosis.declaration), expected };
  const { fault, hint, declaration = frame.parent.plan.type?.location } = word(refusal, diagnosis);
  const allowed = describeExpected(cursor, frame.parent, frame.scope, name.local);
  const message = `Element ${tagOf(frame)} ${fault}.${diagnosis.kind === "namespace" ? "" : ` ${allowed}`}`;
  return { code: "cvc-complex-type.2.4", message, expected, hint, declaration };
}

function word(refusal: Refusal, diagnosis: Exclude<Diagnosis, { kind: "abstract" }>): Explanation {
  const { frame, cursor, name, intended } = refusal;
  const { scope } = frame;
  const [element, parent] = [tagOf(frame), tagOf(frame.parent)];
  switch (diagnosis.kind) {
    case "early": {
      const missing = showRun(cursor, diagnosis.missing, (after) => after.pathTo(name), scope);
      const [first] = diagnosis.missing;
      const times =
        first !== undefined && first.min > 1 ? ` At least ${first.min} of ${showLeaf(first, scope)} are required.` : "";
      const bound =
        diagnosis.exhausted === undefined
          ? ""
          : `, or remove this ${element}: at most ${diagnosis.exhausted} may come in a row`;
      return {
        fault: `is not allowed yet: ${missing} must come first`,
        hint: `Add ${missing} before ${element}${bound}.${times}`,
        declaration: first?.label.location,
      };
    }
    case "late":
      return {
        fault: `is not allowed here: in ${parent} it must come before <${diagnosis.sibling.raw}>`,
        hint: hintForSibling(frame, diagnosis.sibling) ?? `Move ${element} before <${diagnosis.sibling.raw}>.`,
      };
    case "excluded":
      return {
        fault: `is not allowed here: ${parent} may have it or <${diagnosis.sibling.raw}>, but not both`,
        hint: `Remove either ${element} or <${diagnosis.sibling.raw}>.`,
      };
    case "too-many": {
      const { leaf, max } = diagnosis;
      const isShared = leaf.kind === "wildcard" || leaf.names.length > 1;
      const bound = isShared ? countOf(max, "such element") : `${max} ${element}`;
      return {
        fault: `is one too many: ${parent} allows at most ${bound} here`,
        hint: `Remove it${max === 1 ? "" : `, and any others after the first ${max}`}.`,
        declaration: leaf.label.location,
      };
    }
    case "misplaced":
      return { fault: `is not allowed here`, hint: `Move it to its place in ${parent}, or remove it.` };
    case "namespace":
      return {
        fault: `is in ${showNamespace(name.namespace)}, but ${parent} expects it in ${showNamespace(diagnosis.meant.namespace)}`,
        hint: elementNamespaceHint(frame, intended!),
        declaration: intended!.location,
      };
    case "misspelt":
      return {
        fault: `is not allowed anywhere in ${parent}`,
        hint: `Did you mean ${showElement(diagnosis.meant, scope)}?`,
        declaration: intended!.location,
      };
    case "blocked":
      return {
        fault: `cannot stand in for ${showElement(diagnosis.head.name, scope)}: the schema blocks that substitution`,
        hint: `Write ${showLeaf(diagnosis.leaf, scope)} instead.`,
        declaration: diagnosis.head.location,
      };
    case "unknown":
      return { fault: `is not allowed anywhere in ${parent}`, hint: hintForUnknown(refusal) };
  }
}
