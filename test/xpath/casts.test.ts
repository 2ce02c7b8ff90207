import { describe, expect, it } from "vitest";
import { outcomeOf } from "./harness.js";
import { table } from "./table.js";

describe("the casting table", () => {
  const numbers = ["float", "double", "decimal", "integer", "boolean"];
  const durations = ["duration", "yearMonthDuration", "dayTimeDuration"];
  const dateParts = ["dateTime", "date", "gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth"];
  const binaries = ["base64Binary", "hexBinary"];
  const rows: [type: string, sample: string, targets: string[]][] = [
    ["float", "1", numbers],
    ["double", "1", numbers],
    ["decimal", "1", numbers],
    ["integer", "1", numbers],
    ["boolean", "true", numbers],
    ["duration", "P1Y1D", durations],
    ["yearMonthDuration", "P1Y", durations],
    ["dayTimeDuration", "P1D", durations],
    ["dateTime", "2024-02-29T12:00:00Z", [...dateParts, "time"]],
    ["date", "2024-02-29", dateParts],
    ["time", "12:00:00", ["time"]],
    ["gYearMonth", "2024-02", ["gYearMonth"]],
    ["gYear", "2024", ["gYear"]],
    ["gMonthDay", "--02-29", ["gMonthDay"]],
    ["gDay", "---29", ["gDay"]],
    ["gMonth", "--02", ["gMonth"]],
    ["base64Binary", "AQI=", binaries],
    ["hexBinary", "0102", binaries],
    ["anyURI", "urn:a", ["anyURI"]],
    ["QName", "p:a", ["QName"]],
  ];

  it.each(rows)("from xs:%s", (type, sample, targets) => {
    const value = `xs:${type}('${sample}')`;
    for (const [target] of rows) {
      const outcome = outcomeOf(`xs:${target}(${value}) instance of xs:${target}`);
      expect(outcome, target).toBe(targets.includes(target) ? "true" : "XPTY0004");
    }
    expect(outcomeOf(`xs:string(${value}), xs:untypedAtomic(${value})`)).toBe(`"${sample}", "${sample}"`);
  });
});

describe("the values of casts", () =>
  table(`
    xs:integer(' 007 '), xs:integer(-2.9), xs:integer(2.9e0), xs:integer(true()), xs:integer(1e21) ⇒ 7, -2, 2, 1, 1000000000000000000000
    xs:decimal(1.5e-7), xs:decimal(xs:float(0.1)), xs:decimal('+1.500') ⇒ 0.00000015, 0.1, 1.5
    xs:integer(xs:double('INF')) ⇒ FOCA0002
    xs:decimal('1e3') ⇒ FORG0001
    xs:byte(128) ⇒ FORG0001
    xs:byte(127.9), xs:unsignedByte(true()) ⇒ 127, 1
    999999e0, 1e6, 0.000001e0, 0.0000009e0, -1.25e100, xs:float(16777217), xs:float(1e39) ⇒ 999999, 1.0E6, 0.000001, 9.0E-7, -1.25E100, 1.6777216E7, INF
    xs:float('0.1'), xs:double(xs:float('0.1')), xs:double('+INF') ⇒ 0.1, 0.10000000149011612, INF
    xs:boolean(0), xs:boolean(-0.1), xs:boolean(xs:double('NaN')), xs:boolean(' 1 ') ⇒ false, true, false, true
    xs:boolean('yes') ⇒ FORG0001
    xs:token('  a  b '), xs:string(' a '), xs:NCName(true()) ⇒ "a b", " a ", "true"
    xs:NCName(1) ⇒ FORG0001
    xs:yearMonthDuration(xs:duration('-P1Y2DT3H')), xs:dayTimeDuration(xs:duration('-P1Y2DT3H')) ⇒ -P1Y, -P2DT3H
    xs:yearMonthDuration(xs:dayTimeDuration('P1D')), xs:duration('P0Y') ⇒ P0M, PT0S
    for $t in xs:dateTime('2024-02-29T12:30:00.50+01:00') return (xs:date($t), xs:time($t), xs:gMonthDay($t)) ⇒ 2024-02-29+01:00, 12:30:00.5+01:00, --02-29+01:00
    xs:dateTime(xs:date('-0001-02-03Z')), xs:dateTime('2023-12-31T24:00:00') ⇒ -0001-02-03T00:00:00Z, 2024-01-01T00:00:00
    xs:gYear(xs:date('2024-02-29')) eq xs:gYear('2024'), xs:time(xs:dateTime('2024-02-29T12:00:00')) eq xs:time('12:00:00') ⇒ true, true
    xs:dateTimeStamp(xs:date('2024-02-29Z')) ⇒ 2024-02-29T00:00:00Z
    xs:dateTimeStamp(xs:date('2024-02-29')) ⇒ FORG0001
    xs:hexBinary(xs:base64Binary('/wA=')), xs:base64Binary(xs:hexBinary('ff00')) ⇒ FF00, /wA=
    namespace-uri-from-QName('p:a' cast as xs:QName) ⇒ "urn:p"
    xs:QName('undeclared:a') ⇒ FONS0004
    xs:QName(concat('p', ':a')) ⇒ XPTY0004
    () cast as xs:int?, xs:int(()) ⇒ ()
    () cast as xs:int ⇒ XPTY0004
    (1, 2) cast as xs:int? ⇒ XPTY0004
    '2021-02-30' castable as xs:date, '2020-02-29' castable as xs:date, 1 castable as xs:date ⇒ false, true, false
    () castable as xs:int, () castable as xs:int?, (1, 2) castable as xs:int, 'a' castable as xs:error ⇒ false, true, false, false
    (1 div 0) castable as xs:int ⇒ FOAR0001
  `));
