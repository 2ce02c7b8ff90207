/** What the name of a schema, and the folders that lead to it, say of its version. */

const NUMBER = /(?<![a-z\d])v?(\d+(?:[._-]\d+)*)(?![a-z\d])/gi;
const VERSION_FOLDER = /^v?(\d+(?:[._]\d+)*)$|[-_]v?(\d+(?:[._]\d+)+)$/i;

/** The names in a path or a URL, without its server or query. The last is the file's. */
export function namesIn(location: string): string[] {
  const path = location.replace(/^[a-z][\w+.-]*:\/\/[^/]*|[?#].*/gi, "");
  return path
    .split(/[\\/:]/)
    .filter((name) => name !== "")
    .map(decoded);
}

export function fileNameIn(location: string): string {
  return namesIn(location).at(-1)?.toLowerCase() ?? "";
}

/** The file's name without its extension or version: "spring-beans" for spring-beans-2.0.xsd. */
export function stemOf(location: string): string {
  return withoutExtension(fileNameIn(location))
    .replace(NUMBER, "")
    .replace(/[\W_]+/g, " ")
    .trim();
}

/** The number in the file's name, or else in the nearest folder that has one and is not a part of the namespace. */
export function versionOf(location: string, namespace: string): string | undefined {
  const [name = "", ...folders] = namesIn(location).reverse();
  const inName = Array.from(withoutExtension(name).matchAll(NUMBER), ([, number]) => number).at(-1);
  const ofNamespace = namesIn(namespace);
  const inFolder = folders
    .map((folder) => (ofNamespace.includes(folder) ? null : VERSION_FOLDER.exec(folder)))
    .find(Boolean);
  const version = inName ?? inFolder?.[1] ?? inFolder?.[2];
  return version === undefined ? undefined : normalVersion(version);
}

/** "4_0_0" and "4.0" are one version. */
export function normalVersion(version: string): string {
  return version.replace(/[_-]/g, ".").replace(/(\.0+)+$/, "");
}

function withoutExtension(name: string): string {
  return name.replace(/\.[a-z]+$/i, "");
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
