// Each contender imports its library, compiles a schema, and gives a function from bytes to a verdict.
import { readFileSync } from "node:fs";

const SLICE_BYTES = 32_768;

export const CONTENDERS = {
  async xsdfa(path) {
    const { loadSchema } = await import("xsdfa");
    const schema = loadSchema(path);
    return (bytes) => schema.validate(bytes).valid;
  },

  async "libxml2-wasm"(path) {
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

  /** Parsing alone, without namespaces. Its verdict is whether the document is well-formed. */
  async saxes() {
    const { SaxesParser } = await import("saxes");
    return (bytes) => {
      let [depth, faults] = [0, 0];
      const parser = new SaxesParser();
      parser.on("opentag", () => depth++);
      parser.on("closetag", () => depth--);
      parser.on("text", () => undefined);
      parser.on("error", () => faults++);
      decode(bytes, (text) => parser.write(text));
      parser.close();
      return depth === 0 && faults === 0;
    };
  },

  /** The part of the saxes figure that is not parsing. */
  async decoding() {
    return (bytes) => {
      let length = 0;
      decode(bytes, (text) => (length += text.length));
      return length > 0;
    };
  },
};

/** UTF-8 in slices that end between characters, which is the quickest way that Node has. */
function decode(bytes, take) {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  for (let start = 0, end; start < bytes.length; start = end) {
    end = Math.min(start + SLICE_BYTES, bytes.length);
    while ((bytes[end] & 0xc0) === 0x80) end--;
    take(decoder.decode(bytes.subarray(start, end)));
  }
}
