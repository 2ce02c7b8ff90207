// Each contender imports its library, compiles a schema, and gives a function from bytes to a verdict.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const CONTENDERS = {
  xsdfa: async (workload) => validatorOf(await import("xsdfa"), workload),

  "other build": async (workload) =>
    validatorOf(await import(pathToFileURL(join(workload.against, "dist/index.js"))), workload),

  async "xsdfa/schematron"({ rules: path }) {
    const rules = (await import("xsdfa/schematron")).loadSchematron(path);
    // No rule of EN 16931 fires on a document that is no invoice.
    return (bytes) => rules.validate(bytes, { root: "Invoice" }).valid;
  },

  async "libxml2-wasm"({ schema: path }) {
    const { ParseOption, XmlDocument, XmlValidateError, XsdValidator } = await import("libxml2-wasm");
    (await import("libxml2-wasm/lib/nodejs.mjs")).xmlRegisterFsInputProviders();
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(path), { url: path }));
    return (bytes) => {
      const document = XmlDocument.fromBuffer(bytes, { option: ParseOption.XML_PARSE_HUGE });
      try {
        validator.validate(document);
        return true;
      } catch (error) {
        if (error instanceof XmlValidateError) return false;
        throw error;
      } finally {
        document.dispose();
      }
    };
  },

  async decode({ schema: path }) {
    const [schema, { decode }] = [(await import("xsdfa")).loadSchema(path), await import("xsdfa/data")];
    return (bytes) => decode(schema, bytes).data !== undefined;
  },

  async encode({ schema: path }) {
    const [schema, { decode, encode }] = [(await import("xsdfa")).loadSchema(path), await import("xsdfa/data")];
    const decoded = once((bytes) => decode(schema, bytes));
    return (bytes) => decoded(bytes).valid && isWhole(encode(schema, decoded(bytes).root, decoded(bytes).data), bytes);
  },

  async XMLParser() {
    const { XMLParser } = await import("fast-xml-parser");
    return (bytes) => Object.keys(new XMLParser(WITH_ATTRIBUTES).parse(bytes)).length > 0;
  },

  async XMLBuilder() {
    const { XMLBuilder, XMLParser } = await import("fast-xml-parser");
    const parsed = once((bytes) => new XMLParser(WITH_ATTRIBUTES).parse(bytes));
    return (bytes) => isWhole(new XMLBuilder(WITH_ATTRIBUTES).build(parsed(bytes)), bytes);
  },
};

export const VALIDATING_NOTHING = ["XMLParser", "XMLBuilder"];

/** By default fast-xml-parser drops attributes. */
const WITH_ATTRIBUTES = { ignoreAttributes: false };

/** A writer's data is made in the round that warms up, which does not count. */
function once(read) {
  const results = new WeakMap();
  return (bytes) => results.get(bytes) ?? results.set(bytes, read(bytes)).get(bytes);
}

/** The search also makes the string flat, as any use of it would. Indentation and comments are most of some documents. */
function isWhole(xml, bytes) {
  return xml.lastIndexOf("</") > bytes.length / 10;
}

function validatorOf({ loadSchema }, { schema: path, catalogs, withCallbacks }) {
  const schema = loadSchema(path, { catalogs });
  if (!withCallbacks) return (bytes) => schema.validate(bytes).valid;
  return (bytes) => {
    let values = 0;
    const count = ({ value }) => void (value === undefined || values++);
    return schema.validate(bytes, { onElement: count, onAttribute: count }).valid && values > 0;
  };
}
