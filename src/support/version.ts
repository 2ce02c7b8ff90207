/** A version of XML Schema. Each folder names what differs between the two in its own `dialect.ts`. */
export type XsdVersion = "1.0" | "1.1";
