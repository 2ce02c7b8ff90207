/** Bytes to events: encodings, well-formedness, namespaces, DTDs, XInclude and positions. Also the writer. */
export { isName, isNCName, isNmtoken, isQualifiedName, isWhiteSpace, skipWhiteSpace } from "./characters.js";
export { dialectOf, type XmlVersion } from "./dialect.js";
export { decodeForDisplay } from "./encoding/display.js";
export { isContinuation, LONGEST_UTF8, utf8CodeAt, utf8LengthOf } from "./encoding/utf8.js";
export { indexOfAttribute, valueOfAttribute } from "./events.js";
export type { ByteCheck, ReaderOptions, StartTag, XmlHandler, XmlInput, XmlName } from "./events.js";
export { htmlPageHint } from "./fault.js";
export { slicesOf } from "./slices.js";
export {
  ELEMENT_PATH_FORM,
  isElementPath,
  matchesPath,
  matchesStep,
  parseElementPath,
  type ElementPath,
} from "./element-path.js";
export type { ExternalFile, FileRequest, UnreadFile } from "./external/files.js";
export { openReader, type FileAccess } from "./open.js";
export { advance } from "./positions.js";
export { XmlReader, type DocumentReader } from "./reader.js";
export { PREDEFINED_ENTITIES, UNLESS_ASKED } from "./references.js";
export { EMPTY_SCOPE, scopeOf, type Binding, type NamespaceScope } from "./scope.js";
export { NameCache } from "./name-cache.js";
export { Prefixes } from "./prefixes.js";
export { declarationOf, escapeXml, firstUnwritable, XmlWriter, type WrittenAttribute } from "./writer.js";
export { isInclude, XINCLUDE_NAMESPACE } from "./xinclude/includes.js";
