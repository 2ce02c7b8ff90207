import { describe, expect, test } from "vitest";
import { outcomeOf } from "./harness.js";
import { table } from "./table.js";

const CODEPOINT = "'http://www.w3.org/2005/xpath-functions/collation/codepoint'";

describe("the function conversion rules", () =>
  table(`
    abs(xs:untypedAtomic('-1')) instance of xs:double, year-from-date(xs:untypedAtomic('2024-01-01')) ⇒ true, 2024
    upper-case(xs:anyURI('a')), fn:substring('abc', 2.0, xs:float(1)) ⇒ "A", "b"
    upper-case(1) ⇒ XPTY0004
    upper-case(('a', 'b')) ⇒ XPTY0004
    substring('a', ()) ⇒ XPTY0004
    remove((1, 2), 1.0) ⇒ XPTY0004
    name(1) ⇒ XPTY0004
  `));

describe("numbers", () =>
  table(`
    abs(-1.5), abs(-0e0), abs(()), abs(xs:byte(-128)) ⇒ 1.5, 0, 128
    ceiling(1.1), ceiling(-1.9), ceiling(-0.5e0), floor(1.9), floor(-1.1), floor(3) ⇒ 2, -1, -0, 1, -2, 3
    round(2.5), round(-2.5), round(-2.51), round(-0.2e0), round(0.49999999999999994e0) ⇒ 3, -2, -3, -0, 0
    round-half-to-even(0.5), round-half-to-even(1.5), round-half-to-even(-2.5), round-half-to-even(2.345, 2) ⇒ 0, 2, -2, 2.34
    round-half-to-even(1250, -2), round-half-to-even(0.125e0, 2), round-half-to-even(xs:double('INF')) ⇒ 1200, 0.12, INF
    round-half-to-even(1.5, 99999999999), round-half-to-even(15, -99999999999), round-half-to-even(-0.1e0) ⇒ 1.5, 0, -0
    round-half-to-even(xs:float(150.015), 2) ⇒ 150.01
    round(1.5) instance of xs:integer, floor(xs:float(1)) instance of xs:float ⇒ false, true
    number('12'), number('x'), number(()), number(true()), number(xs:date('2024-01-01')), '1e2'[number() = 100] ⇒ 12, NaN, NaN, 1, NaN, "1e2"
  `));

describe("strings", () =>
  table(`
    string(1.0), string(()), concat('a', 1, (), true()), string-join(('a', 'b'), '-'), string-join((), '-') ⇒ "1", "", "a1true", "a-b", ""
    codepoints-to-string((97, 128512)), string-to-codepoints('a😀'), string-to-codepoints('') ⇒ "a😀", 97, 128512
    codepoints-to-string(0) ⇒ FOCH0001
    codepoints-to-string(55296) ⇒ FOCH0001
    compare('a', 'b'), compare('a', 'a', ${CODEPOINT}), compare('😀', '\uFFFD'), compare((), 'a') ⇒ -1, 0, 1
    compare('a', 'b', 'urn:other') ⇒ FOCH0002
    codepoint-equal('a', 'a'), codepoint-equal('a', 'A'), codepoint-equal((), 'a') ⇒ true, false
    substring('a😀cde', 2, 2), substring('abcde', 1.5, 2.6), substring('abcde', 0, 3), substring('abcde', 4) ⇒ "😀c", "bcd", "ab", "de"
    substring('abc', 0 div 0e0), substring('abc', -9, 1 div 0e0), substring('abc', -1 div 0e0, 1 div 0e0), substring('abc', 2, -1) ⇒ "", "abc", "", ""
    string-length('a😀'), string-length(()), 1234[string-length() = 4] ⇒ 2, 0, 1234
    normalize-space('  a \t b '), normalize-space('\u00A0a'), ' a'[normalize-space() = 'a'] ⇒ "a b", "\u00A0a", " a"
    string-length(normalize-unicode('e\u0301')), string-length(normalize-unicode('é', ' nfd ')), string-length(normalize-unicode('e\u0301', '')) ⇒ 1, 2, 2
    normalize-unicode('a', 'NFX') ⇒ FOCH0003
    upper-case('straße'), lower-case('ÀB'), upper-case(()) ⇒ "STRASSE", "àb", ""
    translate('a😀cab', 'a😀ab', 'x😁y') ⇒ "x😁cx"
    contains('abc', 'b'), contains('abc', 'd'), contains((), ''), contains('a', 'a', ${CODEPOINT}) ⇒ true, false, true, true
    starts-with('abc', 'ab'), starts-with('abc', 'b'), ends-with('abc', 'bc'), ends-with('abc', 'b') ⇒ true, false, true, false
    substring-before('a=b=c', '='), substring-after('a=b=c', '='), substring-after('a', 'x'), substring-after('a', ''), substring-before('a', 'x') ⇒ "a", "b=c", "", "a", ""
  `));

describe("URIs and QNames", () =>
  table(`
    encode-for-uri('a b/é~!*''()'), iri-to-uri('a b/é<%20#'), escape-html-uri('a b/é<') ⇒ "a%20b%2F%C3%A9~%21%2A%27%28%29", "a%20b/%C3%A9%3C%20#", "a b/%C3%A9<"
    resolve-uri('../c?q#f', 'http://example.org/a/b/x'), resolve-uri('', 'http://example.org/a?q'), resolve-uri((), 'a:') ⇒ "http://example.org/a/c?q#f", "http://example.org/a?q"
    resolve-uri('é', 'http://EXAMPLE.org'), resolve-uri('//h/./a/..', 'ftp://x/y'), resolve-uri('urn:a', 'x'), resolve-uri('/../a', 'x://h/b') ⇒ "http://EXAMPLE.org/é", "ftp://h/", "urn:a", "x://h/a"
    resolve-uri('b.xsd'), static-base-uri() ⇒ "file:///schemas/b.xsd", "file:///schemas/a.xsd"
    resolve-uri('a', 'b') ⇒ FORG0002
    resolve-uri('a', 'http://example.org/%zz') ⇒ FORG0002
    resolve-uri('a', 'http://example.org/b#f') ⇒ FORG0002
    resolve-uri('a', 'http://[example/') ⇒ FORG0002
    resolve-uri('a', 'urn:isbn:1') ⇒ FORG0002
    resolve-uri('a', 'http:') ⇒ FORG0002
    resolve-uri('http://example.org/', 'http://example.org/%') ⇒ FORG0002
    resolve-uri(':', 'http://example.org/') ⇒ FORG0002
    resolve-uri('a#b#c', 'http://example.org/') ⇒ FORG0002
    encode-for-uri("é!'()*𝄞 ~") ⇒ "%C3%A9%21%27%28%29%2A%F0%9D%84%9E%20~"
    for $q in QName('urn:q', 'q:a') return ($q, prefix-from-QName($q), local-name-from-QName($q), namespace-uri-from-QName($q)) ⇒ q:a, "q", "a", "urn:q"
    prefix-from-QName(QName('urn:q', 'a')), local-name-from-QName(()) ⇒ ()
    QName('', 'q:a') ⇒ FOCA0002
    QName('urn:q', '1') ⇒ FOCA0002
  `));

describe("nodes", () =>
  table(
    `
    name(), name(*[1]), local-name(*[1]), namespace-uri(*[1]), name(()), name(b/text()) ⇒ "r", "q:a", "a", "urn:q", "", ""
    */local-name(), */namespace-uri(), node-name(*[1]), node-name(b/text()) ⇒ "a", "b", "urn:q", "", q:a
    string(), data(b), root() is ., root(b/text()), root(()) ⇒ "text", "text", true, <r>
    lang('en'), lang('EN-gb', b/text()), lang('e'), lang('de', *[1]), lang('en', *[1]) ⇒ true, true, false, true, false
    base-uri(), base-uri(b), base-uri(b/text()), document-uri(.) ⇒ "file:///data/d.xml", "file:///data/sub/", "file:///data/sub/"
    in-scope-prefixes(*[1]), in-scope-prefixes(.) ⇒ "q", "xml", "xml"
    namespace-uri-for-prefix('q', *[1]), namespace-uri-for-prefix('q', .), namespace-uri-for-prefix('', .) ⇒ "urn:q"
    resolve-QName('q:x', *[1]) eq QName('urn:q', 'x'), resolve-QName('x', .), resolve-QName((), .) ⇒ true, x
    resolve-QName('q:x', .) ⇒ FONS0004
    resolve-QName('a b', .) ⇒ FOCA0002
    id('a') ⇒ FODC0001
    element-with-id('a', .) ⇒ FODC0001
    idref('a', .) ⇒ FODC0001
    doc(()), doc-available('a.xml'), collection(), collection(()) ⇒ false
    doc('a.xml') ⇒ FODC0002
    collection('urn:c') ⇒ FODC0004
  `,
    { xml: `<r xml:lang="en-GB"><q:a xmlns:q="urn:q" xml:lang="de"/><b xml:base="sub/">text</b></r>` },
  ));

describe("booleans, errors and the context", () =>
  table(`
    true(), false(), not(()), not(.), boolean((., 1)), boolean(0.0), boolean('false'), boolean(xs:float('NaN')) ⇒ true, false, true, false, true, false, true, false
    boolean((1, 2)) ⇒ FORG0006
    error() ⇒ FOER0000
    error(QName('urn:e', 'e:mine'), 'Why') ⇒ mine
    error((), 'Why', 1) ⇒ FOER0000
    trace((1, 2), 'label'), position(), last() ⇒ 1, 2, 1, 1
    default-collation() = ${CODEPOINT}, implicit-timezone() ⇒ true, PT0S
    count(distinct-values(for $i in 1 to 20000 return current-dateTime())) ⇒ 1
    dateTime(current-date(), current-time()) eq current-dateTime(), current-date() gt xs:date('2020-01-01') ⇒ true, true
  `));

describe("dates and durations", () =>
  table(`
    for $d in xs:duration('-P14M1DT25H61M1.5S') return (years-from-duration($d), months-from-duration($d), days-from-duration($d)) ⇒ -1, -2, -2
    for $d in xs:duration('-P14M1DT25H61M1.5S') return (hours-from-duration($d), minutes-from-duration($d), seconds-from-duration($d)) ⇒ -2, -1, -1.5
    for $t in xs:dateTime('2024-02-29T23:58:01.5-05:30') return (year-from-dateTime($t), month-from-dateTime($t), day-from-dateTime($t)) ⇒ 2024, 2, 29
    for $t in xs:dateTime('2024-02-29T23:58:01.5-05:30') return (hours-from-dateTime($t), minutes-from-dateTime($t), seconds-from-dateTime($t), timezone-from-dateTime($t)) ⇒ 23, 58, 1.5, -PT5H30M
    for $d in xs:date('-0044-03-15') return (year-from-date($d), month-from-date($d), day-from-date($d), timezone-from-date($d)) ⇒ -44, 3, 15
    for $t in xs:time('24:00:00Z') return (hours-from-time($t), minutes-from-time($t), seconds-from-time($t), timezone-from-time($t)) ⇒ 0, 0, 0, PT0S
    year-from-date(()), days-from-duration(()), dateTime((), xs:time('12:00:00')) ⇒ ()
    year-from-date(xs:dateTime('2024-01-01T00:00:00')) ⇒ XPTY0004
    dateTime(xs:date('2024-01-01'), xs:time('12:00:00+01:00')) ⇒ 2024-01-01T12:00:00+01:00
    dateTime(xs:date('2024-01-01Z'), xs:time('12:00:00+01:00')) ⇒ FORG0008
    for $t in xs:dateTime('2024-01-01T00:30:00+01:00') return (adjust-dateTime-to-timezone($t), adjust-dateTime-to-timezone($t, ())) ⇒ 2023-12-31T23:30:00Z, 2024-01-01T00:30:00
    adjust-date-to-timezone(xs:date('2024-01-01Z'), xs:dayTimeDuration('-PT1H')), adjust-date-to-timezone(xs:date('2024-01-01')) ⇒ 2023-12-31-01:00, 2024-01-01Z
    adjust-time-to-timezone(xs:time('23:00:00Z'), xs:dayTimeDuration('PT14H')) ⇒ 13:00:00+14:00
    adjust-time-to-timezone(xs:time('23:00:00Z'), xs:dayTimeDuration('PT14H1M')) ⇒ FODT0003
    adjust-time-to-timezone(xs:time('23:00:00Z'), xs:dayTimeDuration('PT1S')) ⇒ FODT0003
  `));

describe("sequences", () =>
  table(`
    empty(()), empty(0), exists(()), exists(0), count(()), count((1, 'a', .)) ⇒ true, false, false, true, 0, 3
    index-of((1, 'a', 1e0, xs:double('NaN')), 1), index-of(xs:double('NaN'), xs:double('NaN')), index-of(xs:untypedAtomic('a'), 'a', ${CODEPOINT}) ⇒ 1, 3, 1
    distinct-values((1, 1.0, 1e0, xs:float(1), '1', xs:untypedAtomic('1'), xs:anyURI('1'), true())) ⇒ 1, "1", true
    distinct-values((xs:double('NaN'), xs:float('NaN'), 0e0, -0e0)) ⇒ NaN, 0
    distinct-values((9007199254740992, 9007199254740993, 0.1, 0.10)), distinct-values((0.1, xs:float(0.1))) ⇒ 9007199254740992, 9007199254740993, 0.1, 0.1
    distinct-values((xs:date('2024-01-01'), xs:date('2024-01-01Z'), xs:dateTime('2024-01-01T00:00:00Z'))) ⇒ 2024-01-01, 2024-01-01T00:00:00Z
    distinct-values((xs:duration('P1Y'), xs:yearMonthDuration('P12M'), xs:QName('p:a'), QName('urn:p', 'a'))) ⇒ P1Y, p:a
    insert-before((1, 2), 0, 9), insert-before((1, 2), 2, (8, 9)), insert-before(1, 5, 9) ⇒ 9, 1, 2, 1, 8, 9, 2, 1, 9
    remove((1, 2, 3), 2), remove(4, 0), remove(5, 2), reverse((6, 7)), unordered(8) ⇒ 1, 3, 4, 5, 7, 6, 8
    subsequence(1 to 5, 4), subsequence(1 to 5, 0, 2), subsequence(1 to 5, 1.5, 1), subsequence(1 to 5, 2, -1) ⇒ 4, 5, 1, 2
    zero-or-one(()), one-or-more((1, 2)), exactly-one(3) ⇒ 1, 2, 3
    zero-or-one((1, 2)) ⇒ FORG0003
    one-or-more(()) ⇒ FORG0004
    exactly-one(()) ⇒ FORG0005
  `));

describe("deep-equal", () =>
  table(
    `
    deep-equal((1, 'a'), (1e0, 'a')), deep-equal(1, '1'), deep-equal((1, 2), 1), deep-equal(xs:float('NaN'), xs:double('NaN')) ⇒ true, false, false, true
    for $a in a return deep-equal(a[1], $a) ⇒ true, true, false, false, false, false
    deep-equal(n[1], n[2]), deep-equal(a[1]/@x, a[2]/@x), deep-equal(a[1]/@x, a[1]/@y), deep-equal(a[1], 't') ⇒ true, true, false, false
  `,
    {
      xml: `<r><a x="1" y="1">t<b/></a><a y="1" x="1">t<b/></a><a x="1" y="2">t<b/></a><a x="1">t<b/></a>
        <a x="1" y="1"><b/>t</a><a x="1" y="1">t<b><c/></b></a><n>1.0</n><n>01</n></r>`,
      types: { n: "decimal" },
    },
  ));

describe("aggregates", () =>
  table(`
    sum((0.1, 0.2)), sum(()), sum((), ()), sum((), 'none'), sum((1, xs:untypedAtomic('2'))) ⇒ 0.3, 0, "none", 3
    sum((xs:dayTimeDuration('PT1H'), xs:dayTimeDuration('PT23H'))), avg((xs:yearMonthDuration('P1Y'), xs:yearMonthDuration('P2Y'))) ⇒ P1D, P1Y6M
    avg((1, 2)), avg(()) ⇒ 1.5
    sum('1') ⇒ FORG0006
    sum((1, xs:dayTimeDuration('PT1H'))) ⇒ FORG0006
    avg(xs:duration('P1D')) ⇒ FORG0006
    max((1, 3, 2)), min((2, 1.5)), max(()), max(('a', 'b'), ${CODEPOINT}), max((xs:untypedAtomic('9'), xs:untypedAtomic('10'))) ⇒ 3, 1.5, "b", 10
    max((3, 1e0)) instance of xs:double, min((1, xs:float('NaN'), 0)), max((xs:anyURI('b'), 'a')) instance of xs:string ⇒ true, NaN, true
    min((xs:date('2024-01-02'), xs:date('2024-01-01'))), max((true(), false())) ⇒ 2024-01-01, true
    max((1, 'a')) ⇒ FORG0006
    min(xs:QName('a')) ⇒ FORG0006
  `));

test.each([
  ["http://www.w3.org/2005/xpath-functions/a.xsd", "collation/codepoint", "-1, true"],
  ["http://www.w3.org/2005/xpath-functions/collation/x/", "../codepoint", "-1, true"],
  ["file:///schemas/a.xsd", "collation/codepoint", "FOCH0002"],
])("under the base %s, the collation %s is resolved", (baseUri, name, outcome) => {
  expect(outcomeOf(`compare('a', 'b', '${name}'), contains('ab', 'b', '${name}')`, { baseUri })).toBe(outcome);
});
