import { describe } from "vitest";
import { table } from "./table.js";

const xml = `<r id="r"><a x="1" y="2"><b/>one<c><d/></c></a><e x="3"><f/><g/></e><p:h xmlns:p="urn:p" p:z="4"/></r>`;

describe("axes", () =>
  table(
    `
    child::*, a/node() ⇒ <a>, <e>, <p:h>, <b>, text(one), <c>
    a/descendant::*, e/descendant-or-self::* ⇒ <b>, <c>, <d>, <e>, <f>, <g>
    a/attribute::*, .//@x, a/attribute(y) ⇒ @x, @y, @x, @x, @y
    self::r, self::a, a/@x/self::x, a/@x/self::node() ⇒ <r>, @x
    a/c/d/parent::*, a/@x/.., a/text()/.. ⇒ <c>, <a>, <a>
    a/c/d/ancestor::*, a/@x/ancestor-or-self::node() ⇒ <r>, <a>, <c>, <r>, <a>, @x
    a/following-sibling::*, p:h/preceding-sibling::*, a/@x/following-sibling::node() ⇒ <e>, <p:h>, <a>, <e>
    a/c/following::*, e/@x/following::* ⇒ <e>, <f>, <g>, <p:h>, <f>, <g>, <p:h>
    e/g/preceding::node() ⇒ <a>, <b>, text(one), <c>, <d>, <f>
    e/@x/preceding::*, p:h/namespace::p/preceding::*[1] ⇒ <a>, <b>, <c>, <d>, <g>
    a/@x/descendant-or-self::node(), a/@x/node(), a/@x/@* ⇒ @x
    string(p:h/namespace::p), name(p:h/namespace::p), count(a/namespace::xml), p:h/namespace::p/.. ⇒ "urn:p", "p", 1, <p:h>
    p:h/namespace::p << p:h/@p:z, p:h/namespace::p is p:h/namespace::p ⇒ true, true
    .//*/ancestor::*, .//*/following-sibling::* ⇒ <r>, <a>, <c>, <e>, <c>, <e>, <g>, <p:h>
    .//*//*, (e/g, a/b)/preceding-sibling::* ⇒ <b>, <c>, <d>, <f>, <g>, <f>
    (e, a)/following::*, (a/b, e/f)/preceding::* ⇒ <e>, <f>, <g>, <p:h>, <a>, <b>, <c>, <d>
  `,
    { xml },
  ));

describe("node tests and predicates", () =>
  table(
    `
    p:*, *:h, h, */@p:*, */@*:z, */@z ⇒ <p:h>, <p:h>, @p:z, @p:z
    a/text(), a/element(), a/element(c), .//comment(), .//processing-instruction('x') ⇒ text(one), <b>, <c>, <c>
    *[2], *[last()], *[@x][last()], *[last() - 1][@x], *[4] ⇒ <e>, <p:h>, <e>, <e>
    .//*[position() = 2], .//*[@x = 3], .//*[count(*)] ⇒ <c>, <e>, <g>, <e>, <e>
    .//*[1], (.//*)[1] ⇒ <a>, <b>, <d>, <f>, <a>
    a/c/d/ancestor::*[1], a/c/d/(ancestor::*)[1], a/c/d/ancestor::*[last()] ⇒ <c>, <r>, <r>
    p:h/preceding::*[position() <= 2], p:h/preceding::*[@x][2] ⇒ <f>, <g>, <a>
    *[*[last()][self::g]][position() = 1], *[position() > 1][1] ⇒ <e>, <e>
    */name(), */position(), */last() ⇒ "a", "e", "p:h", 1, 2, 3, 3, 3, 3
    (e, a, e)/., (e, a)/name() ⇒ <a>, <e>, "e", "a"
    */(if (@x) then . else 1) ⇒ XPTY0018
    (1, 2)/a ⇒ XPTY0019
    (1, 2)[a] ⇒ XPTY0020
    for $n in * return count(*), *[count(../*) = 3]/count(*) ⇒ 3, 3, 3, 2, 2, 0
    *[string(position()) = '2'], for $n in * return count($n/*) ⇒ <e>, 2, 2, 0
    exists(*/*/d), exists(*/*[3]), boolean(*[last()]/*), empty(a/b) ⇒ true, false, false, false
  `,
    { xml },
  ));

describe("operators on nodes", () =>
  table(
    `
    e | a union e, * intersect (e, a/b), * except e ⇒ <a>, <e>, <e>, <a>, <p:h>
    a/b | a/@y | a, a | * except a intersect e ⇒ <a>, @y, <b>, <a>, <e>
    a | 1 ⇒ XPTY0004
    a is *[1], a is e, a << e, a >> e, a/@x << a/b, a is () ⇒ true, false, true, false, true
    * is a ⇒ XPTY0004
    1 << a ⇒ XPTY0004
  `,
    { xml },
  ));

describe("names that are also keywords", () =>
  table(
    `
    div div div, for, if, text, * [1] * *[1], div -1, div-1 ⇒ 1, <for>, <if>, <text>, 16, 3
  `,
    { xml: "<r><div>4</div><for/><if/><text/></r>" },
  ));

describe("the asserted element is a parentless root", () =>
  table(
    `
    .., ancestor::*, following::*, preceding::*, following-sibling::*, preceding-sibling::* ⇒ ()
    f/ancestor::*, f/following::*, g/preceding::*, @x/following::*, @x/preceding::*, root(f) ⇒ <e>, <g>, <f>, <f>, <g>, <e>
    / ⇒ XPDY0050
    /e ⇒ XPDY0050
    //f ⇒ XPDY0050
  `,
    { xml, root: "e" },
  ));

describe("the default element namespace", () =>
  table(
    `
    h, a, h/@z, namespace-uri-from-QName(xs:QName('h')) ⇒ <p:h>, "urn:p"
  `,
    { xml, defaultElementNamespace: "urn:p" },
  ));

describe("typed nodes", () =>
  table(
    `
    @min le @max, string(@min), data(@min) instance of xs:int, data(@plain) instance of xs:untypedAtomic ⇒ true, "09", true, true
    sum(price), price[1] + price[2] = 0.3, string(price[1]) ⇒ 0.3, true, "0.1"
    data(tokens), tokens = 'b', string(tokens) ⇒ "a", "b", true, "a b"
    tokens eq 'a' ⇒ XPTY0004
    data(nil), nilled(nil), nilled(price[1]), nilled(@min) ⇒ true, false
    data(group) ⇒ FOTY0012
    data(void), data(mixed), string(group), count(text()), count(mixed/text()) ⇒ " a ", "1", 0, 2
    data(.) instance of xs:untypedAtomic, . instance of element(*, xs:anyType), . instance of element(*, xs:untyped) ⇒ true, true, false
    element(*, xs:decimal), element(price, xs:integer), element(*, xs:int?), element(*, xs:int) ⇒ <price>, <price>, <nil>
    @attribute(*, xs:long), @attribute(*, xs:untypedAtomic), count(@attribute(*, xs:anySimpleType)) ⇒ @min, @max, @plain, 3
    element(*, xs:untyped), count(element(*, xs:anyType)) ⇒ <any>, 7
  `,
    {
      xml: `<r min=" 09" max="10" plain="x"> <price> 0.1 </price> <price>0.2</price> <tokens> a  b</tokens> <nil/>
        <group> <any>1</any> </group> <void/> <mixed> <any>a</any> </mixed> <any/> </r>`,
      types: {
        r: "elements",
        min: "int",
        max: "int",
        price: "decimal",
        tokens: "NMTOKENS",
        nil: "int",
        group: "elements",
        void: "empty",
        mixed: "mixed",
      },
    },
  ));

describe("$value, with no context item", () =>
  table(
    `
    $value, count($value), $value[1] instance of xs:NMTOKEN ⇒ "a", "b", 2, true
    . ⇒ XPDY0002
    a ⇒ XPDY0002
    / ⇒ XPDY0002
    position() ⇒ XPDY0002
    last() ⇒ XPDY0002
    string-length() ⇒ XPDY0002
  `,
    { xml: null, value: ["NMTOKENS", "a b"] },
  ));
