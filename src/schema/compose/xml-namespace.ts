import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/index.js";
import type { SchemaSource } from "../sources.js";

/** The attributes that XML itself defines, used when their namespace is imported and no document supplies it. */
export const XML_NAMESPACE_SOURCE: SchemaSource = {
  uri: "xsdfa:xml",
  file: undefined,
  content: `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
    <attribute name="id" type="ID"/>
    <attribute name="base" type="anyURI"/>
    <attribute name="space"><simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType></attribute>
    <attribute name="lang"><simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
      </union>
    </simpleType></attribute>
    <attributeGroup name="specialAttrs">
      <attribute ref="xml:id"/><attribute ref="xml:base"/><attribute ref="xml:space"/><attribute ref="xml:lang"/>
    </attributeGroup>
  </schema>`,
};
