import { compileSchema } from "../../src/index.js";
import { xsd } from "../schema/helpers.js";

export const ANYTHING = compileSchema(xsd(`<xs:element name="r"/>`));

/** Validates `main.xml` of a set of files held in memory. `content` is what the validator saw, in a canonical spelling. */
export function readSet(files, options, schema = ANYTHING) {
  let content = "";
  const asked = [];
  const result = schema.validate(files["main.xml"], {
    file: "main.xml",
    resolveFile(uri, context) {
      asked.push({ uri, ...context });
      return files[uri];
    },
    onElementStart: ({ name }) => (content += `<${name.expanded}>`),
    onAttribute: ({ name, text }) => (content += `[${name.expanded}=${text}]`),
    onText: ({ text }) => (content += text),
    onElement: () => (content += "</>"),
    ...options,
  });
  const places = result.errors.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`);
  return { ...result, content, asked, places };
}

/** A book of chapters, each with an ID, a key, a reference and a number. */
export const BOOK = compileSchema(
  xsd(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="c" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="n" type="xs:int" minOccurs="0"/></xs:sequence>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/><xs:attribute name="k" type="xs:int"/>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType>
  <xs:unique name="u"><xs:selector xpath="c"/><xs:field xpath="@k"/></xs:unique></xs:element>`),
);
