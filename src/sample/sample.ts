/** A valid document for a global element: a smallest one, or one with optional content. */
import type { CompiledSchema, ElementDeclaration } from "../schema/index.js";
import { LimitError, likelyMeant, listOf, quote } from "../support/index.js";
import { Builder } from "./builder.js";
import { DocumentTooLargeError, NoDocumentError } from "./draft.js";
import { withOptionalContent } from "./optional.js";
import { repair } from "./repair.js";
import { SchemaAnalysis } from "./analysis.js";

export type Sample =
  | { readonly kind: "document"; readonly text: string }
  | { readonly kind: "unknown-element" | "no-document"; readonly message: string; readonly attempt?: string };

export interface SampleSettings {
  readonly maxElements?: number | undefined;
  /** How many levels of elements get their optional content. */
  readonly optional?: number | undefined;
}

/** @param element A local name, `prefix:local` with one of the schema's prefixes, or `{namespace}local`. */
export function makeSample(
  schema: CompiledSchema,
  element: string | undefined,
  { maxElements, optional = 0 }: SampleSettings,
): Sample {
  const matches = element === undefined ? [...schema.elements.values()] : elementsNamed(schema, element);
  if (matches.length !== 1) return { kind: "unknown-element", message: describeMismatch(schema, element, matches) };
  const analysis = new SchemaAnalysis(schema);
  const declaration = matches[0]!;
  const opening = `No valid document could be made for ${declaration.name.local}`;
  try {
    const root = concreteRoot(analysis, declaration);
    const full = optional > 0 ? withOptionalContent(new Builder(analysis, maxElements), root, optional) : undefined;
    if (full?.errors.length === 0) return { kind: "document", text: full.text };
    const builder = new Builder(analysis, maxElements);
    const { text, errors } = repair(builder, builder.element(root.name, root));
    if (errors.length === 0) return { kind: "document", text };
    const message = `${opening}, although there may be one. In the nearest attempt: ${errors[0]!.message}`;
    return { kind: "no-document", message, attempt: text };
  } catch (error) {
    if (error instanceof DocumentTooLargeError && optional > 0) {
      const message = `${opening}: with optional content to depth ${optional}, ${error.message}. Ask for less depth, or allow more elements.`;
      return { kind: "no-document", message };
    }
    if (error instanceof NoDocumentError) return { kind: "no-document", message: `${opening}: ${error.message}.` };
    if (error instanceof LimitError) return { kind: "no-document", message: `${opening}. ${error.message}` };
    throw error;
  }
}

/** For an abstract element, its smallest substitute. */
function concreteRoot({ costs }: SchemaAnalysis, declaration: ElementDeclaration): ElementDeclaration {
  const members = declaration.abstract ? declaration.substitutes : [];
  return members.reduce(
    (best, member) => (costs.ofElement(member) < costs.ofElement(best) ? member : best),
    declaration,
  );
}

function elementsNamed({ elements, namespaces }: CompiledSchema, wanted: string): ElementDeclaration[] {
  const exact = elements.get(wanted.replace(/^\{\}/, ""));
  if (exact !== undefined) return [exact];
  return [...elements.values()].filter(
    ({ name }) => name.local === wanted || `${namespaces.get(name.namespace) ?? ""}:${name.local}` === wanted,
  );
}

function describeMismatch(
  { elements }: CompiledSchema,
  wanted: string | undefined,
  matches: readonly ElementDeclaration[],
): string {
  const locals = [...new Set(Array.from(elements.values(), ({ name }) => name.local))];
  if (locals.length === 0) return "The schema declares no global element.";
  if (wanted === undefined) return `The schema has several global elements. Name one of ${listOf(locals, "or")}.`;
  const choices = matches.map(({ name }) => name.expanded);
  if (choices.length > 0) return `Several global elements are called ${quote(wanted)}. Give ${listOf(choices, "or")}.`;
  const meant = likelyMeant(wanted.replace(/^.*[:}]/, ""), locals, (local) => local);
  const advice = meant === undefined ? `It has ${listOf(locals, "and")}.` : `Did you mean ${meant}?`;
  return `The schema has no global element ${quote(wanted, 200)}. ${advice}`;
}
