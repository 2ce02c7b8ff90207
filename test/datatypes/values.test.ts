import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addDuration,
  canonicalText,
  compareValues,
  dateTimeAt,
  Decimal,
  decodeBinary,
  encodeBinary,
  formatDateTime,
  timeOnTimeline,
  valuesEqual,
  type AtomicValue,
  type DateTimeValue,
  type DurationValue,
  type Rounding,
} from "../../src/datatypes/index.js";
import { runs } from "../fuzz.js";
import { Types, valueOf } from "./helpers.js";

const decimal = (text: string) => Decimal.parse(text)!;

describe("Decimal", () => {
  const integers = fc.oneof(fc.bigInt(-1000n, 1000n), fc.bigInt(-(10n ** 30n), 10n ** 30n));

  it("agrees with BigInt", () => {
    fc.assert(
      fc.property(integers, integers, fc.nat(9), fc.nat(9), (a, b, scaleA, scaleB) => {
        const [x, y] = [Decimal.of(a).shift(-scaleA), Decimal.of(b).shift(-scaleB)];
        const [p, q] = [a * 10n ** BigInt(9 - scaleA), b * 10n ** BigInt(9 - scaleB)];
        expect(x.add(y)).toEqual(Decimal.of(p + q).shift(-9));
        expect(x.subtract(y)).toEqual(Decimal.of(p - q).shift(-9));
        expect(x.multiply(y)).toEqual(Decimal.of(p * q).shift(-18));
        expect(x.compare(y)).toBe(Math.sign(Number(p - q)));
        fc.pre(b !== 0n);
        expect(x.divide(y, 0, "truncate").toBigInt()).toBe(p / q);
        expect(x.remainder(y)).toEqual(Decimal.of(p % q).shift(-9));
      }),
      runs(1000),
    );
  });

  it("divides toward negative infinity", () => {
    fc.assert(
      fc.property(integers, fc.integer({ min: 1, max: 9_999_999 }), (a, divisor) => {
        const { quotient, remainder } = Decimal.of(a).floorDivide(divisor);
        expect(quotient.toBigInt() * BigInt(divisor) + BigInt(remainder)).toBe(a);
        expect(remainder >= 0 && remainder < divisor).toBe(true);
      }),
      runs(500),
    );
  });

  it.each<[string, number, Rounding, string]>([
    ["2.5", 0, "half-even", "2"],
    ["3.5", 0, "half-even", "4"],
    ["0.5", 0, "half-even", "0"],
    ["-2.5", 0, "half-ceiling", "-2"],
    ["-2.51", 0, "half-ceiling", "-3"],
    ["9.995", 2, "half-ceiling", "10"],
    ["-0.1", 0, "floor", "-1"],
    ["-0.1", 0, "ceiling", "0"],
    ["1250", -2, "half-even", "1200"],
    ["1200", -2, "ceiling", "1200"],
    ["7", -1e9, "half-even", "0"],
  ])("rounds %s to %i places by %s", (text, places, rounding, expected) => {
    expect(decimal(text).round(places, rounding).toString()).toBe(expected);
  });

  it("rounds a quotient by all of its digits", () => {
    expect(decimal("2").divide(decimal("3"), 4).toString()).toBe("0.6667");
    expect(decimal("250001").divide(decimal("100000"), 0).toString()).toBe("3");
  });

  it("converts numbers that print with an exponent", () => {
    expect([Decimal.of(1.5e21), Decimal.of(-1e-7)].map(String)).toEqual(["1500000000000000000000", "-0.0000001"]);
  });
});

it.each<[type: string, a: string, b: string, order: number | undefined]>([
  ["decimal", "1.0", "+01", 0],
  ["decimal", "-10", "-9.9", -1],
  ["double", "0", "-0", 0],
  ["double", "NaN", "1", undefined],
  ["float", "0.1", "0.100000001", 0],
  // Midway between two floats once rounded to a double, but not as written.
  ["float", "16777217.0000000001", "16777218", 0],
  ["float", "16777217", "16777216", 0],
  ["float", "340282356779733661637539395458142568447", "3.4028235e38", 0],
  ["dateTime", "2000-01-01T12:00:00Z", "2000-01-01T13:00:00+01:00", 0],
  ["dateTime", "1999-12-31T24:00:00", "2000-01-01T00:00:00", 0],
  ["dateTime", "2000-01-01T00:00:00.1Z", "2000-01-01T00:00:00.09Z", 1],
  ["dateTime", "2000-01-01T00:00:00", "2000-01-01T14:00:00Z", undefined],
  ["dateTime", "2000-01-01T00:00:00", "2000-01-01T14:00:00.1Z", -1],
  ["dateTime", "99999999-12-31T23:00:00-01:00", "100000000-01-01T00:00:00Z", 0],
  ["date", "-99999999999999999999-01-01", "-99999999999999999998-01-01", -1],
  ["time", "24:00:00", "00:00:00", 0],
  ["time", "23:00:00-05:00", "04:00:00Z", 1],
  ["gDay", "---15-13:00", "---16+13:00", 1],
  ["duration", "P1Y", "P12M", 0],
  ["duration", "P1D", "PT24H", 0],
  ["duration", "P1M", "P27D", 1],
  ["duration", "P1M", "P28D", undefined],
  ["duration", "P1M", "P31D", undefined],
  ["duration", "P1M", "P32D", -1],
  ["duration", "P1Y", "P365D", undefined],
  ["duration", "-P1M", "PT0S", -1],
  ["duration", "P400Y", "P146097D", undefined],
  ["QName", "a:x", "also:x", 0],
  ["QName", "a:x", "b:x", undefined],
  ["hexBinary", "0a", "0A", 0],
])("orders the %s values %s and %s", (type, a, b, order) => {
  const [x, y] = [valueOf<AtomicValue>(type, a), valueOf<AtomicValue>(type, b)];
  expect([compareValues(x, y), compareValues(y, x)]).toEqual([order, order && -order]);
  expect(valuesEqual(x, y)).toBe(order === 0);
});

it("tells primitive types apart, and not derived ones", () => {
  const strings = new Types().list("string");
  expect(valuesEqual(valueOf("byte", "1"), valueOf("decimal", "1.0"))).toBe(true);
  expect(valuesEqual(valueOf("float", "NaN"), valueOf("float", "NaN"))).toBe(true);
  expect(valuesEqual(valueOf(strings, " a "), valueOf("string", "a"))).toBe(true);
  expect(valuesEqual(valueOf("float", "1"), valueOf("double", "1"))).toBe(false);
  expect(valuesEqual(valueOf("string", "a"), valueOf("anyURI", "a"))).toBe(false);
  expect(valuesEqual(valueOf(strings, "a b"), valueOf("string", "a b"))).toBe(false);
  expect(valuesEqual(valueOf(strings, ""), valueOf("string", ""))).toBe(false);
});

it.each([
  ["decimal", "+01.50", "1.5"],
  ["boolean", "1", "true"],
  ["float", "0.1", "1.0E-1"],
  ["double", "-0", "-0.0E0"],
  ["double", "-1e999", "-INF"],
  ["duration", "-P14MT90061.50S", "-P1Y2M1DT1H1M1.5S"],
  ["duration", "-P0Y", "PT0S"],
  ["yearMonthDuration", "P0Y", "P0M"],
  ["dateTime", "2021-02-28T24:00:00+00:00", "2021-03-01T00:00:00Z"],
  ["date", "-0044-03-15-01:30", "-0044-03-15-01:30"],
  ["gMonthDay", "--02-29", "--02-29"],
  ["gMonth", "--02", "--02"],
  ["gDay", "---09", "---09"],
  ["time", "01:02:03.40", "01:02:03.4"],
  ["base64Binary", "A Q = =", "AQ=="],
  ["NMTOKENS", " a  b", "a b"],
  ["QName", "a:x", "a:x"],
])("gives the %s %s its canonical form", (type, text, canonical) => {
  expect(canonicalText(valueOf(type, text))).toBe(canonical);
});

it.each([
  ["date", "2024-01-31", "P1M", "2024-02-29"],
  ["date", "2024-03-01", "-PT1S", "2024-02-29"],
  ["dateTime", "0001-01-01T00:00:00Z", "-P1YT0.5S", "-0001-12-31T23:59:59.5Z"],
  ["time", "23:00:00", "PT2H", "01:00:00"],
  ["gYearMonth", "2000-01", "-P3M", "1999-10"],
])("adds to the %s %s the duration %s", (type, start, duration, end) => {
  const sum = addDuration(
    valueOf<DateTimeValue>(type, start).value,
    valueOf<DurationValue>("duration", duration).value,
  );
  expect(formatDateTime(sum)).toBe(end);
});

it("has the timeline of Date", () => {
  const read = (text: string) => valueOf<DateTimeValue>("dateTime", text).value;
  const epoch = timeOnTimeline(read("1970-01-01T00:00:00Z"));
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => {
      const value = read(date.toISOString().replace(/^\+?(-?)0*(?=\d{4})/, "$1"));
      const instant = epoch.add(Decimal.of(date.getTime()).shift(-3));
      expect(timeOnTimeline(value)).toEqual(instant);
      expect(dateTimeAt(instant, 0)).toEqual(value);
    }),
    runs(500),
  );
});

it("converts between the binary forms", () => {
  expect(encodeBinary("base64Binary", decodeBinary("hexBinary", "00FF"))).toBe("AP8=");
  expect(encodeBinary("hexBinary", decodeBinary("base64Binary", "AP8="))).toBe("00FF");
});
