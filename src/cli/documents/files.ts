/** The files that the documents of one thread bring in, under --local-entities and --xinclude. */
import { fileAccessOf, type FileOptions, type FileResolver } from "../../api/index.js";
import type { ScanOptions } from "../../node/hints.js";
import { localFileResolver } from "../../node/local-files.js";
import { cached, isObject, normalizeUri, resolveLimits } from "../../support/index.js";
import type { Settings } from "../config/settings.js";

export class DocumentFiles {
  private readonly resolvers = new Map<string, FileResolver>();

  /** @param onRead Hears of every file and catalog that is read, or looked for in vain. */
  constructor(private readonly onRead: (file: string) => void) {}

  /** @param names Is given the name that diagnostics have for each file that is read. */
  optionsFor(
    { localEntities, xinclude, folder = ".", catalogs }: Settings,
    names?: Set<string | undefined>,
  ): FileOptions {
    if (!localEntities && !xinclude) return {};
    const resolveFile: FileResolver = (uri, context) => {
      const create = () => localFileResolver(folder, catalogs, this.onRead);
      const found = cached(this.resolvers, JSON.stringify([folder, catalogs]), create)(uri, context);
      if (isObject(found) && "uri" in found) names?.add(normalizeUri(found.uri));
      return found;
    };
    return { localEntities, xinclude, resolveFile };
  }

  /** For reading a document apart from validating it. */
  scanOptionsFor(settings: Settings, file: string): ScanOptions {
    const { limits, forbidDoctype } = settings;
    return { limits: resolveLimits(limits), forbidDoctype, files: fileAccessOf(this.optionsFor(settings), file) };
  }
}
