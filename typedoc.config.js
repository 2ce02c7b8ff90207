import { entries } from "./rolldown.config.js";

export default {
  // "core" and "node" hold nothing that "index" lacks.
  entryPoints: Object.values(entries).filter((path) => path !== entries.core && path !== entries.node),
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
