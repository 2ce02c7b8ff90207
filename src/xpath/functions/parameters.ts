/**
 * The kinds of parameter that functions take. Each applies the function conversion rules (XPath 2.0 §3.1.5) to its
 * argument.
 */
import type {
  AtomicValue,
  DateTimeValue,
  DecimalValue,
  DurationValue,
  QNameValue,
  StringValue,
} from "../../datatypes/index.js";
import { quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { FUNCTION_NAMESPACE } from "../syntax/tokens.js";
import type { ElementNode, Node } from "../tree/nodes.js";
import { cast } from "../values/cast.js";
import {
  isInteger,
  isNumeric,
  isString,
  type Item,
  type NumericValue,
  type Sequence,
  toNumber,
} from "../values/items.js";
import { atMostOne, atomize, mismatch, nodesOf, plainTextOf } from "../values/sequences.js";
import { isUntyped, xs } from "../values/types.js";
import { isAbsoluteUri, resolveUri } from "../values/uris.js";
import { firstAsNumber, firstAsString, firstItem } from "../values/xpath-1.js";
import type { Parameter } from "./definition.js";

export const CODE_POINT_COLLATION = `${FUNCTION_NAMESPACE}/collation/codepoint`;

function converted<From, To>(base: Parameter<From>, map: (value: From, role: string) => To): Parameter<To> {
  const { convert, asInXPath1 } = base;
  return { convert: (items, run, role, context) => map(convert(items, run, role, context), role), asInXPath1 };
}

function optional<T extends Item>(
  base: Parameter<readonly T[]>,
  asInXPath1: Parameter<T>["asInXPath1"] = firstItem,
): Parameter<T | undefined> {
  return { ...converted(base, atMostOne), asInXPath1 };
}

function required<T>(base: Parameter<T | undefined>): Parameter<T> {
  return converted(base, (value, role) => {
    if (value === undefined) throw mismatch(role, "a single item", []);
    return value;
  });
}

/** A parameter that may be left out, and then has the value `fallback`. */
export function orElse<T, Fallback>(base: Parameter<T>, fallback: Fallback): Parameter<T | Fallback> {
  return { ...base, fallback: () => fallback };
}

/** A parameter that may be left out, and then is the context item, or what `prepare` makes of it. */
export function orContext<T>(
  base: Parameter<T>,
  prepare: (item: Item, run: Run) => Item = (item) => item,
): Parameter<T> {
  return {
    ...base,
    readsItem: true,
    fallback: (run, role, context) => base.convert([prepare(run.contextItem(), run)], run, role, context),
  };
}

/**
 * A parameter that takes values of one type. An untyped value is cast to that type, unless `accepts` takes it as it is.
 */
function valuesOf<T extends AtomicValue>(
  type: string,
  accepts: (value: AtomicValue) => boolean = (value) => value.kind === type,
): Parameter<readonly T[]> {
  const wanted = type === "double" ? "a number" : `an xs:${type}`;
  return {
    convert: (items, run, role) =>
      atomize(items, run).map((value) => {
        run.chargeValue(value);
        if (accepts(value)) return value as T;
        if (isUntyped(value)) return cast(value, xs(type), run) as T;
        throw mismatch(role, wanted, [value]);
      }),
  };
}

export const items: Parameter<Sequence> = { convert: (given) => given };
export const optionalItem = optional(items);
export const optionalNode = converted(optionalItem, (item, role): Node | undefined => item && nodesOf([item], role)[0]);
export const node = required(optionalNode);
export const element = converted(node, (given, role): ElementNode => {
  if (given.kind !== "element") throw mismatch(role, "an element", [given]);
  return given;
});

export const values: Parameter<readonly AtomicValue[]> = { convert: atomize };
export const optionalValue = optional(values);
export const value = required(optionalValue);

const stringValues = valuesOf<StringValue>("string", isString);
export const strings = converted(stringValues, (all) => all.map((each) => each.value));
export const optionalString = converted(optional(stringValues, firstAsString), (given) => given?.value);
export const string = required(optionalString);
/** `xs:string?`, where the empty sequence counts as "". The usual argument, a string or an untyped node, is read directly. */
export const text: Parameter<string> = {
  asInXPath1: firstAsString,
  convert: (given, run, role, context) =>
    given.length === 0
      ? ""
      : ((given.length === 1 ? plainTextOf(given[0]!, run) : undefined) ??
        optionalString.convert(given, run, role, context) ??
        ""),
};

export const optionalNumber = optional(valuesOf<NumericValue>("double", isNumeric), firstAsNumber);
export const double = converted(required(optionalNumber), toNumber);
const integerValues = valuesOf<DecimalValue>("integer", isInteger);
export const integers = converted(integerValues, (all) => all.map(toNumber));
export const integer = converted(required(optional(integerValues)), toNumber);

export const optionalQName = optional(valuesOf<QNameValue>("QName"));
export const optionalDuration = optional(valuesOf<DurationValue>("duration"));
export const optionalDayTime = optional(
  valuesOf<DurationValue>("dayTimeDuration", (given) => given.type.form === "dayTimeDuration"),
);

export function optionalMoment(kind: "dateTime" | "date" | "time"): Parameter<DateTimeValue | undefined> {
  return optional(valuesOf<DateTimeValue>(kind));
}

/** A relative collation URI is resolved against the static base URI (Functions and Operators §7.3.1). */
export const collation: Parameter<string> = {
  convert(given, run, role, context) {
    const uri = string.convert(given, run, role, context);
    const { baseUri = "" } = context;
    if ((isAbsoluteUri(baseUri) ? resolveUri(uri, baseUri, run) : uri) === CODE_POINT_COLLATION)
      return CODE_POINT_COLLATION;
    throw new XPathError("FOCH0002", `There is no collation ${quote(uri)}, only ${CODE_POINT_COLLATION}.`);
  },
  fallback: () => CODE_POINT_COLLATION,
};
