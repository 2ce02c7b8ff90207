import { describe } from "vitest";
import { table } from "./table.js";

describe("literals, sequences and comments", () =>
  table(`
    1, 1.50, .5, 1., 1e3, 1.5E-7 ⇒ 1, 1.5, 0.5, 1, 1000, 1.5E-7
    'it''s', "a""b" ⇒ "it's", "a"b"
    (1, (), (2, (3))) ⇒ 1, 2, 3
    1 (: a (: nested :) comment :) + (::) 2 ⇒ 3
    '(: text :)' ⇒ "(: text :)"
    2 to 4 ⇒ 2, 3, 4
    4 to 2, () to 2 ⇒ ()
    xs:untypedAtomic('1') to 2 ⇒ 1, 2
    9007199254740992 to 9007199254740993 ⇒ 9007199254740992, 9007199254740993
    1.5 to 3 ⇒ XPTY0004
    (10 to 20)[2], (10 to 20)[last()], (10 to 20)[. mod 7 = 0] ⇒ 11, 20, 14
    (10 to 20)[position() > 8][1], (10 to 20)[1.5], (10 to 20)[0], (10 to 20)[2e0] ⇒ 18, 11
    (1, 3, 3)[.] ⇒ 1, 3
    (1, 2)[(1, 2)] ⇒ FORG0006
  `));

describe("for, some, every and if", () =>
  table(`
    for $a in (1, 2), $b in ($a, 10) return $a * $b ⇒ 1, 10, 4, 20
    for $a in 1 return (for $a in $a + 1 return $a, $a) ⇒ 2, 1
    for $value in 1 return $value ⇒ 1
    some $a in (1, 2), $b in (2, 3) satisfies $a = $b ⇒ true
    every $a in (1, 2), $b in (2, 3) satisfies $a < $b ⇒ false
    some $a in () satisfies true(), every $a in () satisfies false() ⇒ false, true
    if (0) then 1 else if ('') then 2 else if ('x') then 3 else 4 ⇒ 3
    if (true()) then 1 else 1 div 0 ⇒ 1
    1 and 0, 1 and 'a', 0 or '', 0 or 0 or 1, 1 or 0 and 0 ⇒ false, true, false, true, true
    false() and error(), true() or error() ⇒ false, true
    xs:date('2020-01-01') or 1 ⇒ FORG0006
  `));

describe("arithmetic on numbers", () =>
  table(`
    0.1 + 0.2, 0.1e0 + 0.2e0, xs:float(0.1) + xs:float(0.2) ⇒ 0.3, 0.30000000000000004, 0.3
    1 + 2 * 3 - 4, 10 - 2 - 3, 2 - -2, --+2 ⇒ 3, 5, 4, 2
    99999999999999999999 * 99999999999999999999 ⇒ 9999999999999999999800000000000000000001
    9007199254740991 + 2, -9007199254740991 - 2 ⇒ 9007199254740993, -9007199254740993
    7 div 2, 1 div 8, 6 div 3, 1 div 0.001 ⇒ 3.5, 0.125, 2, 1000
    2 div 3 ⇒ 0.6666666666666666666666666666666667
    7 idiv 2, -7 idiv 2, 7.5 idiv 2.5, 7.9e0 idiv -2, 1 idiv xs:double('INF') ⇒ 3, -3, 3, -3, 0
    7 mod 2, -7 mod 2, 7 mod -2, 4.5 mod 1.2, 5e0 mod 0, -4 mod 2 ⇒ 1, -1, 1, 0.9, NaN, 0
    1e0 div 0, -1e0 div 0, 0e0 div 0, -0e0, -0, 0 * -1 ⇒ INF, -INF, NaN, -0, 0, 0
    1 div 0 ⇒ FOAR0001
    1.5 mod 0 ⇒ FOAR0001
    1e0 idiv 0 ⇒ FOAR0001
    xs:double('NaN') idiv 1 ⇒ FOAR0002
    1 + (), () * 2, -() ⇒ ()
    (1, 2) + 1 ⇒ XPTY0004
    '1' + 1 ⇒ XPTY0004
    -'1' ⇒ XPTY0004
    xs:untypedAtomic('x') + 1 ⇒ FORG0001
    (xs:untypedAtomic('1') + 1) instance of xs:double ⇒ true
    (xs:byte(1) + xs:byte(1)) instance of xs:byte, (1 + 1) instance of xs:integer ⇒ false, true
    (4 div 2) instance of xs:integer, (4.0 idiv 2) instance of xs:integer ⇒ false, true
    (1.0 + xs:float(1)) instance of xs:float, (xs:float(1) + 1e0) instance of xs:double ⇒ true, true
  `));

describe("arithmetic on dates and durations", () =>
  table(`
    xs:yearMonthDuration('P1Y11M') + xs:yearMonthDuration('P2M') ⇒ P2Y1M
    xs:yearMonthDuration('P1M') - xs:yearMonthDuration('P1M') ⇒ P0M
    xs:yearMonthDuration('P1Y') * 1.04, 2 * xs:yearMonthDuration('P7M'), xs:yearMonthDuration('P5M') div 2 ⇒ P1Y, P1Y2M, P3M
    xs:yearMonthDuration('P1Y') div xs:yearMonthDuration('-P8M') ⇒ -1.5
    xs:dayTimeDuration('PT23H') + xs:dayTimeDuration('PT1H0.5S'), xs:dayTimeDuration('PT1S') - xs:dayTimeDuration('PT1M') ⇒ P1DT0.5S, -PT59S
    xs:dayTimeDuration('PT10H') * 2.1e0, xs:dayTimeDuration('P1D') div 16, xs:dayTimeDuration('P1D') div xs:double('INF') ⇒ PT21H, PT1H30M, PT0S
    xs:dayTimeDuration('P1D') div xs:dayTimeDuration('PT1H') ⇒ 24
    xs:dayTimeDuration('P1D') div 0 ⇒ FODT0002
    xs:dayTimeDuration('P1D') * xs:double('INF') ⇒ FODT0002
    xs:dayTimeDuration('P1D') * xs:double('NaN') ⇒ FOCA0005
    xs:dayTimeDuration('P1D') div xs:dayTimeDuration('PT0S') ⇒ FOAR0001
    xs:duration('P1D') + xs:duration('P1D') ⇒ XPTY0004
    xs:dayTimeDuration('P1D') + xs:yearMonthDuration('P1M') ⇒ XPTY0004
    xs:date('2024-03-01') - xs:date('2024-02-01'), xs:date('2024-01-01+02:00') - xs:date('2024-01-01') ⇒ P29D, -PT2H
    xs:dateTime('2024-01-01T00:00:00.25Z') - xs:dateTime('2023-12-31T23:59:59.5Z') ⇒ PT0.75S
    xs:time('01:00:00') - xs:time('23:00:00') ⇒ -PT22H
    xs:date('2024-01-31') + xs:yearMonthDuration('P1M'), xs:date('2024-02-29Z') - xs:yearMonthDuration('P1Y') ⇒ 2024-02-29, 2023-02-28Z
    xs:dayTimeDuration('PT36H') + xs:date('2024-12-31'), xs:date('2024-01-01') - xs:dayTimeDuration('PT1S') ⇒ 2025-01-01, 2023-12-31
    xs:dateTime('0001-01-01T00:00:00-05:00') - xs:dayTimeDuration('PT0.5S') ⇒ 0000-12-31T23:59:59.5-05:00
    xs:date('2000-01-01') + xs:dayTimeDuration('P146097000000000000D') ⇒ 400000000002000-01-01
    xs:time('23:30:00+01:00') + xs:dayTimeDuration('P2DT1H') ⇒ 00:30:00+01:00
    xs:time('23:30:00') + xs:yearMonthDuration('P1M') ⇒ XPTY0004
    xs:date('2024-01-01') + xs:date('2024-01-01') ⇒ XPTY0004
    xs:date('2024-01-01') - xs:dateTime('2024-01-01T00:00:00') ⇒ XPTY0004
    xs:gYear('2024') - xs:gYear('2023') ⇒ XPTY0004
  `));

describe("value comparisons", () =>
  table(`
    1 eq 1.0, 1 ne 1e0, 1 lt 2, 2 le 2, 1 gt 2, 2 ge 3 ⇒ true, false, true, true, false, false
    9007199254740993 gt 9007199254740992, 9007199254740993 eq 9007199254740992e0 ⇒ true, true
    xs:float(0.1) eq 0.1, xs:float(0.1) eq 0.1e0, 0e0 eq -0e0 ⇒ true, false, true
    for $n in xs:double('NaN') return ($n eq $n, $n ne $n, $n le $n, $n ge $n) ⇒ false, true, false, false
    'B' lt 'a', 'a' lt 'ab', '\uFFFD' lt '😀', xs:anyURI('a') eq 'a', xs:untypedAtomic('9') gt xs:untypedAtomic('10') ⇒ true, true, true, true, true
    false() lt true() ⇒ true
    xs:dateTime('2024-01-01T01:00:00+01:00') eq xs:dateTime('2024-01-01T00:00:00') ⇒ true
    xs:date('2024-01-01+01:00') lt xs:date('2024-01-01'), xs:time('24:00:00') eq xs:time('00:00:00Z') ⇒ true, true
    xs:time('23:00:00-02:00') gt xs:time('02:00:00Z') ⇒ true
    xs:gDay('---01') eq xs:gDay('---01Z'), xs:gYear('2024') ne xs:gYear('2025') ⇒ true, true
    xs:gYear('2024') lt xs:gYear('2025') ⇒ XPTY0004
    xs:duration('P1Y') eq xs:yearMonthDuration('P12M'), xs:dayTimeDuration('PT0S') eq xs:yearMonthDuration('P0M') ⇒ true, true
    xs:dayTimeDuration('PT25H') gt xs:dayTimeDuration('P1D'), xs:yearMonthDuration('P11M') lt xs:yearMonthDuration('P1Y') ⇒ true, true
    xs:duration('P1D') lt xs:duration('P2D') ⇒ XPTY0004
    xs:hexBinary('0a') eq xs:hexBinary('0A'), xs:QName('p:a') eq QName('urn:p', 'other:a') ⇒ true, true
    xs:hexBinary('') eq xs:base64Binary('') ⇒ XPTY0004
    xs:QName('a') lt xs:QName('b') ⇒ XPTY0004
    xs:untypedAtomic('1') eq 1 ⇒ XPTY0004
    (1, 2) eq 1 ⇒ XPTY0004
    () eq 1 ⇒ ()
  `));

describe("general comparisons", () =>
  table(`
    (1, 2) = (2, 3), (1, 2) != (1, 2), 1 != 1, () = (), () != 1 ⇒ true, true, false, false, false
    (1, 5) < (0, 2), (1, 5) <= 0, (1, 5) > 4, (1, 5) >= 6 ⇒ true, false, true, false
    xs:untypedAtomic(' 10 ') > 9, xs:untypedAtomic('10') > '9', xs:untypedAtomic('1') = true() ⇒ true, false, true
    xs:untypedAtomic('2024-01-01') < xs:date('2024-01-02'), xs:untypedAtomic('PT1H') < xs:dayTimeDuration('P1D') ⇒ true, true
    xs:untypedAtomic('a b') = xs:NCName('a') ⇒ false
    xs:untypedAtomic('x') = 1 ⇒ FORG0001
    '1' = 1 ⇒ XPTY0004
    5 = (1 to 1000000000000), 0 = 1 to 1000000000000, 1.5 = 1 to 3, xs:untypedAtomic('2') = 1 to 3, 2 = 3 to 1 ⇒ true, false, false, true, false
    'a' = 1 to 3 ⇒ XPTY0004
    (1 to 50)[true()] = (50 to 99)[true()], (1 to 49)[true()] = (50 to 99)[true()] ⇒ true, false
    (for $i in 1 to 50 return xs:untypedAtomic($i)) = (for $i in 50 to 99 return $i * 1e0) ⇒ true
    (for $i in 1 to 50 return $i div 10) = (for $i in 1 to 50 return xs:float(0.1)) ⇒ true
    (1 to 50) < (-50 to 1), (1 to 50) <= (-50 to 1), (1 to 50) > (50 to 99), (1 to 50) >= (50 to 99) ⇒ false, true, false, true
    (for $i in 1 to 50 return 1) != (for $i in 1 to 50 return 1.0), (1 to 50) != (1 to 50) ⇒ false, true
    (1 to 50) = (for $i in 1 to 50 return string($i)) ⇒ XPTY0004
  `));

describe("instance of and treat as", () =>
  table(`
    1 instance of xs:integer, 1 instance of xs:decimal, 1 instance of xs:int, 1.0 instance of xs:integer ⇒ true, true, false, false
    xs:byte(1) instance of xs:long, 'a' instance of xs:anyAtomicType, 'a' instance of xs:untypedAtomic ⇒ true, true, false
    xs:untypedAtomic('a') instance of xs:string, xs:untypedAtomic('a') instance of xs:anyAtomicType ⇒ false, true
    () instance of item(), () instance of item()?, (1, 2) instance of item()?, (1, 2) instance of item()+ ⇒ false, true, false, true
    () instance of empty-sequence(), 1 instance of empty-sequence(), (1, 'a') instance of xs:integer* ⇒ true, false, false
    1 instance of node(), . instance of node(), . instance of document-node(element(a)) ⇒ false, true, false
    (1 treat as xs:decimal) + 1, 4 treat as item() + - 5 ⇒ 2, -1
    1 treat as xs:string ⇒ XPDY0050
  `));
