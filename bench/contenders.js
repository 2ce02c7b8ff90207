// Each contender imports its library, compiles a schema, and gives a function from bytes to a verdict.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const CONTENDERS = {
  xsdfa: async (workload) => validatorOf(await import("xsdfa"), workload),

  "other build": async (workload) =>
    validatorOf(await import(pathToFileURL(join(workload.against, "dist/index.js"))), workload),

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
};

function validatorOf({ loadSchema }, { schema: path, catalogs, withCallbacks }) {
  const schema = loadSchema(path, { catalogs });
  if (!withCallbacks) return (bytes) => schema.validate(bytes).valid;
  return (bytes) => {
    let values = 0;
    const count = ({ value }) => void (value === undefined || values++);
    return schema.validate(bytes, { onElement: count, onAttribute: count }).valid && values > 0;
  };
}
