/** Bytes to events: encodings, well-formedness, namespaces, the internal DTD subset and positions. Also the writer. */
export { isName, isNCName, isNmtoken, isWhiteSpace, skipWhiteSpace } from "./characters.js";
export type { XmlVersion } from "./dialect.js";
export { decodeForDisplay } from "./encoding/display.js";
export { isContinuation, LONGEST_UTF8, utf8CodeAt, utf8LengthOf } from "./encoding/utf8.js";
export { indexOfAttribute } from "./events.js";
export type { ByteCheck, ReaderOptions, StartTag, XmlHandler, XmlInput, XmlName } from "./events.js";
export { htmlPageHint } from "./fault.js";
export { XmlReader } from "./reader.js";
export { slicesOf } from "./slices.js";
export { EMPTY_SCOPE, scopeOf, type NamespaceScope } from "./scope.js";
export { NameCache } from "./name-cache.js";
export { escapeXml, XmlWriter, type WrittenAttribute } from "./writer.js";
