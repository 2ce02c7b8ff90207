/** Reference resolution (RFC 3986 §5.2). The `URL` class would also escape and normalise, which XPath must not. */
import type { Run } from "../run.js";

const SCHEME = /^[A-Za-z][A-Za-z0-9+.-]*:/;
const COMPONENTS = /^(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(.*)$/s;

export function isAbsoluteUri(uri: string): boolean {
  return SCHEME.test(uri);
}

/** Why a valid URI cannot be a base, as a sentence (Functions and Operators §8.1). */
export function baseFault(uri: string): string | undefined {
  const { scheme, authority, path, fragment } = componentsOf(uri);
  if (scheme === "") return "A base must be an absolute URI.";
  if (authority === "" && !path.startsWith("/")) return 'A base must be hierarchical, with "/" after its scheme.';
  return fragment === "" ? undefined : "A base cannot have a fragment.";
}

/** Each component keeps its delimiter. */
function componentsOf(uri: string) {
  const scheme = SCHEME.exec(uri)?.[0] ?? "";
  const [, authority = "", path = "", query = "", fragment = ""] = COMPONENTS.exec(uri.slice(scheme.length))!;
  return { scheme, authority, path, query, fragment };
}

export function resolveUri(reference: string, base: string, run: Run): string {
  run.charge(reference.length + base.length);
  const { scheme, authority, path, query, fragment } = componentsOf(reference);
  if (scheme) return reference;
  const from = componentsOf(base);
  if (authority) return from.scheme + authority + removeDotSegments(path) + query + fragment;
  const start = from.scheme + from.authority;
  if (path === "") return start + from.path + (query || from.query) + fragment;
  const directory = from.authority && from.path === "" ? "/" : from.path.slice(0, from.path.lastIndexOf("/") + 1);
  return start + removeDotSegments(path.startsWith("/") ? path : directory + path) + query + fragment;
}

function removeDotSegments(path: string): string {
  const rooted = path.startsWith("/");
  const segments = path.slice(rooted ? 1 : 0).split("/");
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === "..") kept.pop();
    else if (segment !== ".") kept.push(segment);
  }
  if (segments.at(-1) === "." || segments.at(-1) === "..") kept.push("");
  return (rooted ? "/" : "") + kept.join("/");
}
