export type XmlVersion = "1.0" | "1.1";

/** What differs between XML 1.0 and 1.1, apart from the characters that a document may hold. */
export interface XmlDialect {
  readonly version: XmlVersion;
  /** §2.11: NEL and LINE SEPARATOR end lines too. */
  readonly unicodeLineEnds: boolean;
  /** §2.2: a character reference may name any control character but NUL. */
  readonly controlReferences: boolean;
  /** Namespaces 1.1 §5: `xmlns:p=""` takes a prefix out of scope. */
  readonly undeclaresPrefixes: boolean;
}

const XML_1_0: XmlDialect = {
  version: "1.0",
  unicodeLineEnds: false,
  controlReferences: false,
  undeclaresPrefixes: false,
};
const XML_1_1: XmlDialect = {
  version: "1.1",
  unicodeLineEnds: true,
  controlReferences: true,
  undeclaresPrefixes: true,
};

/** XML 1.0 §2.8: any other 1.x is read as 1.0. */
export function dialectOf(declaredVersion: string | undefined): XmlDialect {
  return declaredVersion === "1.1" ? XML_1_1 : XML_1_0;
}
