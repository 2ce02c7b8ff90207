/** Booleans, errors and the context (Functions and Operators §3, §4, §9, §16). */
import { dateTimeAt, type DateTimeKind, Decimal } from "../../datatypes/index.js";
import { quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import {
  dateTimeItem,
  dayTimeItem,
  EMPTY,
  integerItem,
  stringItem,
  booleanSequence,
  uriItem,
} from "../values/items.js";
import { effectiveBoolean } from "../values/sequences.js";
import { define, type Definition, type Definitions } from "./definition.js";
import { CODE_POINT_COLLATION, items, optionalQName, orElse, string } from "./parameters.js";

/** 1970-01-01T00:00:00Z on the timeline, in milliseconds. */
const UNIX_EPOCH = 62_167_219_200_000;

const MESSAGE_LENGTH = 500;

export function contextFunctions(): Definitions {
  return {
    true: define([], () => booleanSequence(true)),
    false: define([], () => booleanSequence(false)),
    boolean: { ...define([items], ([given]) => booleanSequence(effectiveBoolean(given))), demand: "any" },
    not: { ...define([items], ([given]) => booleanSequence(!effectiveBoolean(given))), demand: "any" },

    error: define(
      [orElse(optionalQName, undefined), orElse(string, undefined), orElse(items, EMPTY)],
      ([code, why]) => {
        const message = `The expression calls error()${why === undefined ? "" : `: ${quote(why, MESSAGE_LENGTH)}`}.`;
        throw new XPathError(code?.value.local ?? "FOER0000", message);
      },
    ),
    trace: define([items, string], ([given]) => given),

    position: focus("position"),
    last: focus("size"),
    "current-dateTime": current("dateTime"),
    "current-date": current("date"),
    "current-time": current("time"),
    "implicit-timezone": define([], () => [dayTimeItem(Decimal.ZERO)]),
    "default-collation": define([], () => [stringItem(CODE_POINT_COLLATION)]),
    "static-base-uri": define([], (_none, _run, { baseUri }) => (baseUri === undefined ? EMPTY : [uriItem(baseUri)])),
  };
}

function focus(part: "position" | "size"): Definition {
  const definition = define([], (_none, run) => {
    run.contextItem();
    return [integerItem(run[part])];
  });
  return { ...definition, reads: part };
}

function current(kind: DateTimeKind): Definition {
  const definition = define([], (_none, run) => {
    run.allocate(4);
    return [dateTimeItem(kind, dateTimeAt(Decimal.of(UNIX_EPOCH + run.now).shift(-3), 0))];
  });
  return { ...definition, reads: "run" };
}
