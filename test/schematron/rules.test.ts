import { describe, expect, it } from "vitest";
import { compileSchematron } from "../../src/schematron.js";
import { compile, messages, part, refusals, rule, say, sch } from "./helpers.js";

const FAIL = '<assert test="false()">no</assert>';

describe("a finding", () => {
  it("has the node's place, the rule's text and the assertion", () => {
    const rules = compile(
      sch(`<pattern><rule context="b">
        <assert id="B-1" flag="fatal" see="b.html" test=" @n &gt; 1 " diagnostics="d">The <name/> has
          <emph>only</emph> <value-of select="@n, 'x'"/>.</assert></rule></pattern>
        <diagnostics><diagnostic id="d">Raise <name path="name(@n)"/>.</diagnostic></diagnostics>`),
    );
    expect(rules.validate('<a><b n="2"/>\n <b n="1"/></a>', { file: "a.xml" })).toEqual({
      valid: false,
      truncated: false,
      warnings: [],
      errors: [
        {
          code: "schematron-assert",
          message: "The b has only 1 x.",
          hint: "Raise n.",
          ...{ file: "a.xml", line: 2, column: 2, endLine: 2, endColumn: 12, path: "/a/b[2]" },
          declaration: { file: "rules.sch", line: 3, column: 9 },
          rule: { id: "B-1", flag: "fatal", see: "b.html", test: "@n > 1" },
        },
      ],
    });
  });

  it.each([
    ['flag="warning"', "", true],
    ['role="WARN"', "", true],
    ['severity="info"', "", true],
    ['flag="information"', "", true],
    ["", 'role="warning"', true],
    ['role="error"', 'role="warning"', false],
    ['flag="no-warnings"', "", false],
    ["", "", false],
  ])("with %j in a rule with %j is a warning: %s", (own, ofRule, isWarning) => {
    const text = sch(`<pattern><rule context="a" ${ofRule}><report test="true()" ${own}/></rule></pattern>`);
    const { valid, errors, warnings } = compile(text).validate("<a/>");
    expect([valid, errors.length, warnings.length]).toEqual(isWarning ? [true, 0, 1] : [false, 1, 0]);
  });

  const EVERY_KIND = '<?p one?>\n<a>\n  <b\n    c="1"/>  text <!--é\r\n--><?q?>\n</a><!--end-->';
  describe.each([
    ["the scanner", EVERY_KIND],
    ["saxes", `<!DOCTYPE a [<!ENTITY e "">]>${EVERY_KIND}`],
  ])("as %s reads it", (reader, xml) => {
    it.each([
      ["/", ["2:1-2:4 /"]],
      ["@c", ["4:5-4:10 /a/b/@c 1"]],
      ["text()[normalize-space()]", ["4:14-4:18 /a/text()[2] text"]],
      ["comment()", ["4:19-5:4 /a/comment() é", "6:5-6:15 /comment() end"]],
      ["processing-instruction('q')", ["5:4-5:9 /a/processing-instruction(q)"]],
      [
        "/processing-instruction()",
        [`${reader === "saxes" ? "1:30-1:39" : "1:1-1:10"} /processing-instruction(p) one`],
      ],
    ])("is at its node for the context %s", (context, places) => {
      const { errors } = compile(sch(rule(context, say("'=', if (..) then . else ()")))).validate(xml);
      const shown = errors.map(
        (each) => `${each.line}:${each.column}-${each.endLine}:${each.endColumn} ${each.path}${each.message.slice(1)}`,
      );
      expect(shown).toEqual(places);
    });
  });

  it("is at the subject, if there is one", () => {
    const { errors } = compile(sch(rule("a", '<assert test="false()" subject="b/@c"/>'))).validate('<a><b c=""/></a>');
    expect(errors).toMatchObject([{ path: "/a/b/@c", column: 7, message: 'The assertion "false()" fails.' }]);
  });
});

describe("a context", () => {
  it("that compares a code with a number does not match other codes, but still reports a failed cast", () => {
    const findings = (context) =>
      compile(sch(rule(context, say("@code"))))
        .validate('<r><a code="ZZZ"/><a code="30"/></r>')
        .errors.map(({ code, path }) => `${code} ${path}`);
    for (const context of ["a[@code = (30, 58)]", "(/r/a[@code = 30] | /r/b)[@code and true()]"])
      expect(findings(context)).toEqual(["schematron-report /r/a[2]"]);
    expect(findings("a[xs:int(@code) = 30]")).toEqual(["schematron-evaluation /r/a", "schematron-report /r/a[2]"]);
  });

  const XML = `<a i="1"><b i="2" k="x"><c i="3"/><c i="4"><c i="5"/></c></b><d i="6" xml:id="s"><b i="7"><c i="8"/></b></d></a>`;
  const KEY = '<xsl:key name="k" match="b" use="@k"/><let name="two" value="2"/>';
  const ids = (context, select) => messages(sch(KEY + rule(context, say(select))), XML).join(" ");

  it.each(
    `c; /a/b; //b/c; a//c; d//b/c; c[1]; c[last()]; c[$two]; b/c[@i > 3][1]; *[position() = 2]/*; b[@k]/c | d; (b | d)/*;
    (/a | //d)[b]; (b/c)[2]; (//c)[last()]; a/(b | d/b)/c; key('k', 'x')/c; id('s')//c; * except c; b/descendant::c[1];
    /descendant::c[2]; c/self::*[c]; b/descendant-or-self::*; child::b/attribute::k; @*[. = 'x']; b//@i; element(d); c/..;
    *:c[not(*)]; /*`.split(/;\s+/),
  )("%s matches what it selects from any node", (context) => {
    const selected = ids("/", `//(${context})/ancestor-or-self::*[1]/@i`);
    expect(selected).toMatch(/^\d/);
    expect(ids(context, "ancestor-or-self::*[1]/@i")).toBe(selected);
  });

  it("gives current() the node that is being matched", () => {
    expect(ids("*[@i + 1 = current()/@i]/c", "@i")).toBe("3 5 8");
  });

  it("fires only the first rule that matches, in each pattern", () => {
    const rules = (...contexts) =>
      `<pattern>${contexts.map((each) => `<rule context="${each}">${say(`name(), '${each}'`)}</rule>`).join("")}</pattern>`;
    expect(messages(sch(rules("b[@x]", "*", "b") + rules("b", "*")), "<a><b/></a>")).toEqual([
      "a *",
      "a *",
      "b *",
      "b b",
    ]);
  });

  it("reports an error, unless another predicate rules the node out", () => {
    const codes = (context) =>
      compile(sch(rule(context, FAIL)))
        .validate("<a><b>x</b></a>")
        .errors.map(({ code, path }) => `${code} ${path}`);
    expect(codes("b[xs:int(.) = 1]")).toEqual(["schematron-evaluation /a/b"]);
    expect(codes("(a[xs:int(b) = 1]/b)[@c and true()]")).toEqual([]);
    expect(codes("c/b[xs:int(.) = 1]")).toEqual([]);
  });
});

describe("variables", () => {
  it("are evaluated only when they are needed, each in its own context", () => {
    const lets = `<let name="bad" value="xs:integer(.)"/><let name="names" value="for $i in * return name($i)"/>`;
    const text = sch(rule("a", lets + say("for $i in (1, 2) return b/concat($names[1], $i)")));
    expect(messages(text, "<a>x<b/></a>")).toEqual(["b1 b2"]);
  });

  it("are fresh for each node and each document", () => {
    const rules = compile(
      sch(
        `<let name="all" value="count(//b)"/>${rule("b", `<let name="n" value="@n"/>${say("//b[@n = $n]/@n * $all")}`)}`,
      ),
    );
    const said = (xml) => rules.validate(xml).errors.map(({ message }) => message);
    expect([said('<a><b n="1"/><b n="2"/></a>'), said('<b n="5"/>')]).toEqual([["2", "4"], ["5"]]);
  });

  it("can be global in any order, and hide an outer one that they use", () => {
    const text = sch(`<let name="a" value="$b + 1"/><let name="b" value="count(*)"/>
      <pattern><let name="a" value="$a * 10"/><rule context="/"><let name="a" value="$a + 3"/>${say("$a")}</rule></pattern>`);
    expect(messages(text, "<x/>")).toEqual(["23"]);
  });

  it("can be defined again after an assertion, with a warning", () => {
    const text = sch(rule("a", `<let name="v" value="1"/>${say("$v")}<let name="v" value="2"/>${say("$v")}`));
    expect([messages(text, "<a/>"), compile(text).warnings.length]).toEqual([["1", "2"], 1]);
  });

  it("can hold elements", () => {
    const text = sch(
      `<let name="v"><f:code n="{1 + 1}">x</f:code><f:code>y</f:code></let>${rule("/", say("$v/f:code[@n = 2], count($v//*)"))}`,
    );
    expect(messages(text, "<a/>")).toEqual(["x 2"]);
  });
});

describe("putting rules together", () => {
  it("fills in whole names of parameters, in tests, text and diagnostics", () => {
    const text =
      sch(`<pattern abstract="true" id="p"><rule context="$item"><report test="$item-test" diagnostics="d">An $item.</report></rule></pattern>
      <pattern is-a="p"><param name="item " value="a"/><param name="item-test" value="b"/></pattern>
      <diagnostics><diagnostic id="d"><value-of select="name($item-test)"/></diagnostic></diagnostics>`);
    expect(compile(text).validate("<a><b/></a>").errors).toMatchObject([
      { message: "An a.", hint: "b", rule: { test: "b" } },
    ]);
  });

  it("includes files, parts of files and whole schemas, relative to the file that names them", () => {
    const files = {
      "in/p.sch": part(
        "pattern",
        "",
        '<include href="lib.sch#r"/><rule context="b"><extends href="lib.sch#r"/></rule>',
      ),
      "in/lib.sch": part("pattern", "", `<rule id="r" context="a">${say("name()")}</rule>`),
      "whole.sch": sch(rule("/", say("'whole'"))),
    };
    const text = sch('<include href="in/p.sch"/><include xmlns="http://www.w3.org/2001/XInclude" href="whole.sch"/>');
    expect(messages(text, "<a><b/></a>", { files })).toEqual(["whole", "a", "b"]);
  });

  it("applies each file of a list that no other includes", () => {
    const rules = compileSchematron([
      { uri: "a.sch", content: sch('<include href="p.sch"/>') },
      { uri: "p.sch", content: part("pattern", "", `<rule context="/">${say("1")}</rule>`) },
      { uri: "b.sch", content: sch(rule("/", say("2"))) },
    ]);
    expect(rules.validate("<a/>").errors.map(({ message }) => message)).toEqual(["1", "2"]);
  });

  it.each([
    [undefined, ["one"]],
    ["second", ["two"]],
    ["#ALL", ["one", "two"]],
  ])("applies the phase %s", (phase, expected) => {
    const patterns = ["one", "two"].map((id) => `<pattern id="${id}"><rule context="/">${say("$v")}</rule></pattern>`);
    const phaseOf = (id, pattern) =>
      `<phase id="${id}"><let name="v" value="'${pattern}'"/><active pattern="${pattern}"/></phase>`;
    const text = sch(phaseOf("first", "one") + phaseOf("second", "two") + patterns.join(""), 'defaultPhase="first"');
    expect(messages(text, "<a/>", { phase })).toEqual(expected);
  });
});

describe("rules are refused, with their line,", () => {
  const inRule = (body) => `<pattern><rule context="a">\n${body}</rule></pattern>`;
  const before = (body) => `\n${body}${rule("a", FAIL)}`;

  it.each([
    [inRule('<assert test="cuont(b)"/>'), /xpath-valid .*Did you mean count/],
    [inRule('<assert test="$v"/>'), /xpath-valid .*no variable \$v/],
    [inRule('<assert test="p:b"/>'), /xpath-valid .*prefix "p"/],
    [inRule(`<assert test="key('k', 1)"/>`), /xpath-valid .*no key named "k"/],
    [inRule('<assert test="collection()"/>'), /collection\(\) is not supported/],
    [inRule(`<assert test="matches(., '(?=a)')"/>`), /xpath-valid .*FORX0002/],
    [before('<pattern><param name="a" value="b"/></pattern>'), /needs the attribute "is-a"/],
    [
      before('<pattern abstract="true" id="p" is-a="q"/><pattern is-a="p"/>'),
      /schematron-unsupported An abstract pattern/,
    ],
    [inRule('<asert test="b"/>'), /schematron-invalid <asert> is not allowed/],
    [inRule('<assert xmlns="" test="b"/>'), /not in Schematron's namespace/],
    [inRule("<assert/>"), /needs the attribute "test"/],
    [inRule('<assert test="b" diagnostics="d"/>'), /no diagnostic/],
    [inRule('<extends rule="r"/>'), /no abstract rule/],
    [inRule('<f:wrap><assert test="b"/></f:wrap>'), /would never be applied/],
    [inRule('<xsl:if test="b"><assert test="c"/></xsl:if>'), /schematron-unsupported <xsl:if>/],
    [inRule('<assert test="b"><xsl:number/></assert>'), /schematron-unsupported .*<xsl:number>/],
    [before('<xsl:template match="a"/>'), /schematron-unsupported <xsl:template>/],
    [before('<pattern documents="@href"/>'), /schematron-unsupported .*"documents"/],
    [before('<pattern is-a="p"/>'), /no abstract pattern/],
    [before("<pattern><rule/></pattern>"), /needs the attribute "context"/],
    [before('<pattern><rule context="count(a)"/></pattern>'), /must be a pattern/],
    [
      before(
        '<pattern><rule abstract="true" id="r"><extends rule="r"/></rule><rule context="a"><extends rule="r"/></rule></pattern>',
      ),
      /extends itself/,
    ],
    [before('<include href="gone.sch"/>'), /schema-location .*not supplied/],
    [before('<include href="rules.sch"/>'), /includes itself/],
    [before('<let name="a" value="$b"/><let name="b" value="$a"/>'), /no variable \$a/],
  ])("for %s", (body, expected) => {
    expect(refusals(sch(body))).toEqual([expect.stringMatching(new RegExp(`^3 .*${expected.source}`))]);
  });

  it("for a binding or a phase that there is not, for nothing to apply, and for another kind of file", () => {
    expect(refusals(sch(rule("a", FAIL), 'queryBinding="stx"'))).toEqual([
      expect.stringMatching(/^1 schematron-unsupported/),
    ]);
    expect(refusals(sch(rule("a", FAIL)), { phase: "p" })).toEqual([
      '1 schematron-invalid The rules have no phase "p".',
    ]);
    expect(refusals(sch('<phase id="p"><active pattern="q"/></phase>'), { phase: "p" })).toHaveLength(2);
    expect(refusals(sch(""))).toEqual([expect.stringContaining("nothing would be checked")]);
    expect(refusals("<a/>")).toEqual([expect.stringContaining("not a Schematron schema")]);
    expect(refusals("<a>")).toEqual([expect.stringContaining("xml-syntax")]);
  });
});

it("reports an error in an assertion at its node, even in a warning, and goes on", () => {
  const rules = compile(sch(rule("b", `<assert id="n" role="warning" test="xs:integer(.) = 1"/>${FAIL}`)));
  expect(rules.validate("<a>\n<b>x</b></a>").errors).toMatchObject([
    { code: "schematron-evaluation", line: 2, rule: { id: "n" }, message: expect.stringContaining("FORG0001") },
    { code: "schematron-assert" },
  ]);
});
