/**
 * The locations of schemas, entities and inclusions as people write them. They are URI references, but hold spaces, backslashes, drive letters and stray
 * percent signs often enough that all of these must work.
 */

/** One letter before a colon is a Windows drive, not a scheme. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const DRIVE = /^[a-z]:\//i;

export function isUrl(location: string): boolean {
  return SCHEME.test(location);
}

/**
 * Resolves a location against the URI of the document that names it. Against a URL the result is a URL. Against a
 * path it is a path, with %-escapes decoded, so that it can be the key of a caller's table of files.
 */
export function resolveLocation(location: string, base: string): string {
  const reference = withSlashes(location.trim());
  if (isUrl(reference)) return urlOf(reference) ?? reference;
  const fromUrl = isUrl(base) ? urlOf(DRIVE.test(reference) ? `file:///${reference}` : reference, base) : undefined;
  if (fromUrl !== undefined) return fromUrl;
  if (reference === "") return base;
  const path = decodeEscapes(reference);
  if (path.startsWith("/") || DRIVE.test(path) || isUrl(base)) return withoutDotSegments(path);
  const basePath = withSlashes(base);
  return withoutDotSegments(basePath.slice(0, basePath.lastIndexOf("/") + 1) + path);
}

/** The form that `resolveLocation` would give, for a URI that a caller chose. */
export function normalizeUri(uri: string): string {
  return isUrl(uri) ? (urlOf(uri) ?? uri) : withoutDotSegments(withSlashes(uri));
}

export function withSlashes(location: string): string {
  return location.replaceAll("\\", "/");
}

function urlOf(reference: string, base?: string): string | undefined {
  const escaped = reference.replace(/%(?![\da-f]{2})/gi, "%25");
  if (!URL.canParse(escaped, base)) return undefined;
  const url = new URL(escaped, base);
  url.hash = "";
  return url.href;
}

function decodeEscapes(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  for (const segment of path.split("/")) {
    const last = kept.at(-1);
    if (segment === ".." && last !== undefined && last !== "..") {
      if (last !== "") kept.pop();
    } else if (segment !== ".") kept.push(segment);
  }
  return kept.join("/");
}
