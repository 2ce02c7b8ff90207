import { entries } from "./rolldown.config.js";

export default {
  // The entries that are left out hold nothing that "index" and "schematron" lack.
  entryPoints: Object.values(entries).filter(
    (path) => ![entries.core, entries.node, entries["schematron-core"]].includes(path),
  ),
  out: "docs/api",
  readme: "none",
  excludePrivate: true,
  excludeExternals: true,
  excludeInternal: true,
  disableSources: true,
  treatWarningsAsErrors: true,
  validation: { notExported: true, invalidLink: true, notDocumented: true },
  requiredToBeDocumented: ["Class", "Function", "Interface", "TypeAlias", "Variable"],
};
