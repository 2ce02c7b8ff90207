import { expect, it } from "vitest";
import { compileSchema } from "../../src/core.js";

const long = "u".repeat(7_000);
const schema =
  compileSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="${long}" targetNamespace="${long}">
  <xs:element name="i" type="xs:int"/>
  <xs:attribute name="a" type="xs:int"/>
  <xs:element name="r"><xs:complexType>
    <xs:sequence><xs:any processContents="lax" notQName="p:no" maxOccurs="unbounded"/></xs:sequence>
    <xs:anyAttribute processContents="lax"/>
  </xs:complexType></xs:element>
</xs:schema>`);
const others = Array.from({ length: 40 }, (_, n) => `<p:e${n}/>`).join("");

it("finds declarations in a long namespace, and counts siblings there", () => {
  const children = `<p:i>1</p:i><q:i>x</q:i>${others}<p:i>x</p:i><q:no/><p:no/>`;
  const { errors } = schema.validate(`<p:r xmlns:p="${long}" xmlns:q="${long}v" p:a="x" q:a="x">${children}</p:r>`);
  expect(errors.map(({ path }) => path)).toEqual(["/p:r/@p:a", "/p:r/p:i[2]", "/p:r/p:no"]);
});
