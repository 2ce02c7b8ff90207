/** Bytes to events: encodings, well-formedness, namespaces, the internal DTD subset and positions. Also the writer. */
export { isIndentation, isName, isNCName, isNmtoken, isWhiteSpace, skipWhiteSpace } from "./characters.js";
export type { XmlVersion } from "./dialect.js";
export { decodeForDisplay } from "./encoding/display.js";
export { indexOfAttribute } from "./events.js";
export type { ReaderOptions, StartTag, XmlHandler, XmlInput, XmlName } from "./events.js";
export { htmlPageHint } from "./fault.js";
export { endOfSlice, XmlReader } from "./reader.js";
export { EMPTY_SCOPE, scopeOf, type NamespaceScope } from "./scope.js";
export { NameCache } from "./name-cache.js";
export { escapeXml, XmlWriter, type WrittenAttribute } from "./writer.js";
