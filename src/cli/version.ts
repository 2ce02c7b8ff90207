import { existsSync, readFileSync } from "node:fs";

/** The package's version. The manifest is searched for, as the source and the bundle lie at different depths. */
export function packageVersion(): string {
  for (let folder = new URL(".", import.meta.url); folder.pathname !== "/";) {
    const manifest = new URL("package.json", folder);
    const { name, version } = existsSync(manifest)
      ? (JSON.parse(readFileSync(manifest, "utf8")) as { name?: string; version?: string })
      : {};
    if (name === "xsdfa" && version !== undefined) return version;
    const parent = new URL("..", folder);
    if (parent.href === folder.href) break;
    folder = parent;
  }
  return "unknown";
}
