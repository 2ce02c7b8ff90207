// A large document reaches the schema reader in many slices. No result may show that.
import { describe, expect, test } from "vitest";
import { compileSchema } from "../../src/index.js";
import { compileSet, el, errorsOf, xsd } from "./helpers.js";

const include = (location) => `<xs:include schemaLocation="${location}"/>`;
const definitions = (prefix, count) => Array.from({ length: count }, (_, index) => el(prefix + index)).join("");
const placesOf = (files, options) => errorsOf(files, options).map(({ code, file, line }) => `${code} ${file}:${line}`);

describe.each([
  ["small", 1],
  ["large", 3000],
])("a %s document", (_size, count) => {
  const [many, others] = [definitions("a", count), definitions("b", count)];
  const last = `<a${count - 1}/>`;

  test("gives all of its definitions, through a cycle of includes", () => {
    const schema = compileSet({
      "main.xsd": xsd(include("part.xsd") + many),
      "part.xsd": xsd(include("main.xsd") + others),
    });
    expect(schema.validate(last).valid).toBe(true);
    expect(schema.validate(`<b${count - 1}/>`).valid).toBe(true);
  });

  test.each(["utf8", "utf16le"])("can be bytes in %s, with a long head", (encoding) => {
    const head = `<xs:annotation><xs:documentation>${"é𝄞".repeat(count)}</xs:documentation></xs:annotation>`;
    const schema = compileSchema(Buffer.from(`\uFEFF${xsd(head + many)}`, encoding));
    expect(schema.validate(last).valid).toBe(true);
  });

  test("is a chameleon for each of its includers", () => {
    const schema = compileSet({
      "main.xsd": xsd(`<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${include("part.xsd")}`),
      "b.xsd": xsd(include("part.xsd"), 'targetNamespace="urn:b"'),
      "part.xsd": xsd(many),
    });
    expect(schema.validate(last).valid).toBe(true);
    expect(schema.validate(`<a${count - 1} xmlns="urn:b"/>`).valid).toBe(true);
  });

  test("that ends badly has that one error, and what it names does not count", () => {
    const files = {
      "main.xsd": xsd(
        include("broken.xsd") + '<xs:group name="g"><xs:all><xs:element ref="lost"/></xs:all></xs:group>',
      ),
      "broken.xsd": xsd(`${include("wrong.xsd")}${many}\n<xs:element>`),
      "wrong.xsd": xsd(el("not a name")),
    };
    expect(placesOf(files)).toEqual(["xml-syntax memory:/broken.xsd:2"]);
  });

  test("has an include followed even where it is out of place", () => {
    const files = {
      "main.xsd": xsd(`${many}\n${include("late.xsd")}`),
      "late.xsd": xsd(`${others}\n\n${el("not a name")}`),
    };
    expect(placesOf(files)).toEqual(["s4s-element memory:/main.xsd:2", "s4s-value memory:/late.xsd:3"]);
  });

  test("has its errors listed before those of what it includes", () => {
    const files = {
      "main.xsd": xsd(`${include("part.xsd")}${many}\n${el("not a name")}`),
      "part.xsd": xsd(el("nor this")),
    };
    expect(placesOf(files)).toEqual(["s4s-value memory:/main.xsd:2", "s4s-value memory:/part.xsd:1"]);
  });

  test("selects XSD 1.1 by a construct at its very end", () => {
    const asserting = '<xs:complexType name="t"><xs:assert test="true()"/></xs:complexType>';
    expect(compileSet({ "main.xsd": xsd(many + asserting) }).xsdVersion).toBe("1.1");
  });
});
