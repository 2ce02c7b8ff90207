/** Joins the encoder's problems and the validator's errors into one list, each at its place in the data. */
import { revealInvisible, XSI_NIL, XSI_TYPE, type Diagnostic } from "../../support/index.js";
import type { ValidationResult } from "../../validate/index.js";
import { readName } from "../values/read.js";
import type { Context } from "./context.js";
import type { Place } from "./place.js";
import type { PlaceLog } from "./place-log.js";

const INSTANCE_KEYS = new Map([
  [XSI_TYPE.expanded, "$type"],
  [XSI_NIL.expanded, "$nil"],
]);

export interface DataFault {
  /** Its `path` is the place in the data. Data has no lines, so its position is 1:1. */
  readonly diagnostic: Diagnostic;
  /** Absent if a stream has gone too far past it. The diagnostic then has the path in the XML. */
  readonly place: Place | undefined;
}

/** Thrown for data that gives no valid document. */
export class InvalidData extends Error {
  constructor(
    readonly faults: readonly DataFault[],
    readonly truncated: boolean,
  ) {
    super("The data is not valid.");
  }
}

export function invalidData(context: Context, result: ValidationResult, log: PlaceLog, maxErrors: number): InvalidData {
  const own = context.problems.map(({ place, problem, offset }) => ({ ...faultAt(place, problem), offset }));
  const found = result.errors.flatMap((error) => {
    const entry = log.find(error);
    const attribute = /\/@([^/]+)$/.exec(error.path ?? "")?.[1];
    if (entry && attribute === undefined && isConsequence(error, entry.place)) return [];
    const place = entry && (attribute === undefined ? entry.place : placeOfAttribute(context, entry.place, attribute));
    const [message, hint] = [error.message, error.hint].map((text) => text && withPlaces(text, log));
    return { ...faultAt(place, { ...error, message: message!, hint }), offset: entry?.offset ?? Infinity };
  });
  const faults = [...own, ...found].sort((a, b) => a.offset - b.offset || 0);
  return new InvalidData(faults.slice(0, maxErrors), result.truncated || faults.length > maxErrors);
}

type Finding = Pick<Diagnostic, "code" | "message" | "hint" | "expected" | "declaration" | "path">;

function faultAt(place: Place | undefined, { code, message, hint, expected, declaration, path }: Finding): DataFault {
  const diagnostic: Diagnostic = { code, message: revealInvisible(message), line: 1, column: 1 };
  diagnostic.path = place?.path() ?? path ?? "";
  if (expected !== undefined) diagnostic.expected = expected;
  if (hint !== undefined) diagnostic.hint = revealInvisible(hint);
  if (declaration !== undefined) diagnostic.declaration = { ...declaration };
  return { diagnostic, place };
}

/** What could not be written was left out, and the validator misses it at the element or at its next child. */
function isConsequence({ code }: Diagnostic, place: Place): boolean {
  return place.hasProblem || (code === "cvc-complex-type.2.4" && place.parent?.hasProblem === true);
}

function placeOfAttribute({ namespaces }: Context, element: Place, written: string): Place {
  if (element.shape === undefined) return element;
  const name = readName(written, namespaces.scope);
  const key = element.shape.attributes.get(name)?.key ?? INSTANCE_KEYS.get(name);
  return key === undefined ? element.at("$anyAttributes").at(name) : element.at(key);
}

/** The validator speaks of lines, which mean nothing in XML that the caller never sees. */
function withPlaces(text: string, log: PlaceLog): string {
  const nameOf = (line: string, column: string) => {
    const path = log.find({ line: Number(line), column: Number(column) })?.place.path();
    return path === undefined ? "an earlier place" : path || "the root";
  };
  return text
    .replace(/(?<= at )line (\d+), column (\d+)/g, (_, line: string, column: string) => nameOf(line, column))
    .replace(/(?<=>),? on line \d+,?|; the other is on line \d+/g, "");
}
