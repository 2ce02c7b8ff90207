/**
 * The lexical space of anyURI in XSD 1.0: a reference by RFC 2396 and RFC 2732, once XLink §5.4 has escaped it.
 *
 * Escaping takes care of every character but "%", "#" and brackets, which leaves only the structure to check.
 */

const SCHEME = /^[A-Za-z][A-Za-z0-9+.-]*:/;
const IPV6_AUTHORITY = /^(?:[^@[\]]*@)?\[[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*\](?::\d*)?$/;

/** Nearly every real URI: no escape, no bracket, and no colon unless it has a scheme. */
const PLAIN = /^(?:[A-Za-z][A-Za-z0-9+.-]*:[^%#[\]]+|[^%#[\]:]*)(?:#[^%#]*)?$/;

/** Why the text is not a URI reference, as a sentence. Undefined if it is one. */
export function uriFault(text: string): string | undefined {
  if (PLAIN.test(text)) return undefined;
  if (/%(?![0-9A-Fa-f]{2})/.test(text)) return 'Two hexadecimal digits must follow "%". Write %25 for the sign itself.';
  if (text.indexOf("#") !== text.lastIndexOf("#")) return 'A URI has at most one "#". Write %23 for the others.';
  const scheme = SCHEME.exec(text)?.[0] ?? "";
  const rest = text.slice(scheme.length).split("#", 1)[0]!;
  if (scheme !== "" && rest === "") return "Something must follow the scheme.";
  if (scheme !== "" && !rest.startsWith("/")) return undefined;
  if (/^[^/?:]*:/.test(rest))
    return 'What comes before the first ":" is not a scheme. Write %3A for a colon in a path.';
  const [, authority = "", path] = /^(?:\/\/([^/?]*))?([^?]*)/.exec(rest)!;
  const misplaced = /[[\]]/.test(IPV6_AUTHORITY.test(authority) ? path! : authority + path!);
  return misplaced ? "Brackets are for an IPv6 address. Elsewhere, write %5B and %5D." : undefined;
}
