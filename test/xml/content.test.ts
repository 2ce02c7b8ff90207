import { describe, expect, it } from "vitest";
import { chunksOf, read, utf8 } from "./read.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const dtd = (subset: string, body = "<a>&e;</a>") => `<!DOCTYPE a [${subset}]>${body}`;
const V11 = '<?xml version="1.1"?>';

describe("the content of a well-formed document", () => {
  it.each([
    ["line ends", "<a>1\r\n2\r3\n\r\r\n</a>", "<a>1\n2\n3\n\n\n</>"],
    ["a value in pieces", "<a>1<!--c-->2<?p?>3<![CDATA[<4]]><![CDATA[]]>&#53;&amp;</a>", "<a>123<45&</>"],
    ["attribute normalisation", '<a b=" 1\r\n\t2&#10;"/>', '<a b=" 1  2\n"></>'],
    ["markup around the root", "\n<!--c--> <?p?>\n<a/> <!--c-->\n", "<a></>"],
    [
      "JavaScript's own names",
      '<__proto__ constructor="1" __proto__="2"/>',
      '<__proto__ constructor="1" __proto__="2"></>',
    ],
    ["the default namespace", '<a xmlns="u" b="1"><a xmlns=""/><a/></a>', '<{u}a b="1"><a></><{u}a></></>'],
    ["a prefix declared after its use", '<p:a p:b="1" xmlns:p="u"/>', '<{u}a {u}b="1"></>'],
    ["a prefix bound again", '<p:a xmlns:p="u"><p:a xmlns:p="v"/><p:a/></p:a>', "<{u}a><{v}a></><{u}a></></>"],
    ["the xml prefix", `<a xml:id="i" xmlns:xml="${XML}"/>`, `<a {${XML}}id="i"></>`],
    ["1.1 line ends and controls", `${V11}<a>\x85\u2028\r\x85&#1;</a>`, "<a>\n\n\n\x01</>"],
    ["a later 1.x, read as 1.0", '<?xml version="1.5"?><a>\x85</a>', "<a>\x85</>"],
    ["an absent DTD", '<!DOCTYPE a SYSTEM "absent.dtd"><a/>', "<a></>"],
    ["an external entity that is not used", dtd('<!ENTITY e SYSTEM "e.xml">', "<a/>"), "<a></>"],
    ["nested entities, declared in any order", dtd('<!ENTITY e "1&f;&f;"><!ENTITY f "2">'), "<a>122</>"],
    ["the first declaration", dtd('<!ENTITY e "1"><!ENTITY e "2">'), "<a>1</>"],
    ["an empty entity", dtd('<!ENTITY e "">'), "<a></>"],
    [
      "markup in an entity",
      dtd(`<!ENTITY e "<p:b c='1&#10;'>2</p:b>">`, '<a xmlns:p="u">0&e;3</a>'),
      '<a>0<{u}b c="1 ">2</>3</>',
    ],
    ["double escaping", dtd('<!ENTITY e "&#38;#60;&#60;b/>&lt;">'), "<a><<b></><</>"],
    ["a carriage return in an entity", dtd('<!ENTITY e "&#13;&#10;">', '<a b="&e;">&e;</a>'), '<a b="  ">\r\n</>'],
    ["no references in CDATA", dtd('<!ENTITY e "<![CDATA[&e;]]><!--&e;-->">'), "<a>&e;</>"],
    ["quotation marks in an attribute", dtd(`<!ENTITY e '"&apos;'>`, '<a b="&e;"/>'), `<a b=""'"></>`],
    ["an entity as a namespace", dtd('<!ENTITY e "u">', '<a xmlns="&e;#"/>'), "<{u#}a></>"],
    ["a predefined entity, declared again", dtd('<!ENTITY lt "&#38;#60;">', "<a>&lt;</a>"), "<a><</>"],
    ["an entity called __proto__", dtd('<!ENTITY __proto__ "1">', "<a>&__proto__;</a>"), "<a>1</>"],
    ["a 1.1 control in an entity", V11 + dtd('<!ENTITY e "<b>&#1;</b>">'), "<a><b>\x01</></>"],
    ["parameter entities", dtd(`<!ENTITY % q "<!ENTITY e '1'>"><!ENTITY % p "&#37;q;">%p;`), "<a>1</>"],
    [
      "defaults",
      dtd('<!ATTLIST a b CDATA "1" c CDATA #FIXED "2" d CDATA #IMPLIED><!ATTLIST a d CDATA "3">', '<a b="0"/>'),
      '<a b="0" c="2"></>',
    ],
    [
      "default namespace declarations",
      dtd('<!ATTLIST a xmlns CDATA "u" p:b CDATA "1" xmlns:p CDATA "v">', "<a/>"),
      '<{u}a {v}b="1"></>',
    ],
    [
      "tokenized types",
      dtd('<!ATTLIST a b NMTOKENS #IMPLIED c (x) " x ">', '<a b=" 1  2&#9; " d=" 3"/>'),
      '<a b="1 2\t" d=" 3" c="x"></>',
    ],
    ["brackets and quotation marks in the subset", dtd(`<!-- ]' --><?p ]"?><!ENTITY e "]>">`), "<a>]></>"],
  ])("%s", (_, document, expected) => {
    const result = read(document);
    expect(result.failure).toBeUndefined();
    expect(result.content).toBe(expected);
    expect(read(chunksOf(utf8(document), 1))).toEqual(result);
  });

  it("gives the version and the unparsed entities", () => {
    const document = V11 + dtd('<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n><!ENTITY e "">');
    expect(read(document)).toMatchObject({ version: "1.1", unparsed: ["u"] });
  });
});

describe("positions", () => {
  it.each([
    ["\r\n \r <a/>", "<a 3:2, end 3:2"],
    ['\uFEFF<?xml version="1.0"?><a></a>', "<a 1:22, end 1:25"],
    ["<a><!--\n--><b/><?p\n?></a\n>", "<a 1:1, <b 2:4, end 2:4, end 3:3"],
    ['<a xmlns="u"\r\n b = "😀>"\tc=\'"\'>😀</a>', "<a 1:1, @b 2:2, @c 2:11, text 2:17, end 2:18"],
    ["<a>\r\n &#32;x<![CDATA[\n y]]></a>", "<a 1:1, text 2:7, text 3:2, end 3:6"],
    [`${V11}<a\x85b="1">\r\x85\u2028x</a>`, "<a 1:22, @b 2:1, text 4:1, end 4:2"],
    [
      dtd(`<!ENTITY e "<b c='1'/>">`, "\n<a>&amp;&e;\n x</a>"),
      "<a 2:1, text 2:4, <b 2:9, @c 2:9, end 2:9, text 3:2, end 3:3",
    ],
  ])("%j", (document, expected) => {
    for (const size of [1, 2, 3, 1000]) expect(read(chunksOf(document, size)).trace.join(", ")).toBe(expected);
  });
});
