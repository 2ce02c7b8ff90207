/** The files that the documents of one thread bring in, under --local-entities and --xinclude. */
import type { FileOptions, FileResolver } from "../../../api/index.js";
import { localFileResolver } from "../../../node/local-files.js";
import { cached, isObject, normalizeUri } from "../../../support/index.js";
import type { Settings } from "../../config/settings.js";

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
}
