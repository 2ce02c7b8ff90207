/** Functions and Operators §6.4, and `fn:number`. */
import { Decimal, type Rounding } from "../../datatypes/index.js";
import { decimalLike } from "../values/arithmetic.js";
import { EMPTY, floatItem, type NumericValue } from "../values/items.js";
import { numberOf } from "../values/xpath-1.js";
import { define, type Definition, type Definitions, mapping } from "./definition.js";
import { integer, optionalNumber, optionalValue, orContext, orElse } from "./parameters.js";

export function numberFunctions(): Definitions {
  return {
    abs: numeric((value) => value.abs(), Math.abs),
    ceiling: rounding("ceiling", Math.ceil),
    floor: rounding("floor", Math.floor),
    round: rounding("half-ceiling", Math.round),
    "round-half-to-even": define([optionalNumber, orElse(integer, 0)], ([number, places], run) => {
      run.allocate(2);
      return number ? [roundHalfToEven(number, places)] : EMPTY;
    }),
    number: define([orContext(optionalValue)], ([value], run) => [numberOf(value, run)]),
  };
}

function numeric(exact: (value: Decimal) => Decimal, inexact: (value: number) => number): Definition {
  return mapping(optionalNumber, (number) =>
    number.kind === "decimal"
      ? decimalLike(number, exact(number.value))
      : floatItem(number.kind, inexact(number.value)),
  );
}

function rounding(direction: Rounding, inexact: (value: number) => number): Definition {
  return numeric((value) => value.round(0, direction), inexact);
}

function roundHalfToEven(number: NumericValue, places: number): NumericValue {
  if (number.kind === "decimal") return decimalLike(number, number.value.round(places, "half-even"));
  if (!Number.isFinite(number.value)) return number;
  const rounded = Decimal.of(number.value).round(places, "half-even").toNumber();
  // The product keeps the sign of a zero.
  return floatItem(number.kind, rounded === 0 ? 0 * number.value : rounded);
}
