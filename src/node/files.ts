/** Schemas and documents can name any path, so only regular files are opened: a pipe or a device might never end. */
import { closeSync, constants, fstatSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolveLocation } from "../api/index.js";

/** The path with symbolic links and letter case resolved, so that all names of a file give the same string. */
export function realPathOfRegularFile(path: string): string {
  const status = statSync(path);
  if (!status.isFile()) throw Object.assign(new Error(), { code: status.isDirectory() ? "EISDIR" : "EFTYPE" });
  return realpathSync.native(path);
}

/**
 * Never blocks, and reads no more than the file's stated size: files under /proc look regular, but state a size of
 * 0.
 */
export function readRegularFile(path: string, mostBytes = Infinity): Uint8Array {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, mostBytes));
    let filled = 0;
    while (filled < bytes.length) {
      const count = readSync(descriptor, bytes, filled, bytes.length - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** Why a file could not be read, worded to follow "The file x". */
export function whyUnreadable(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  switch (code) {
    case "ENOENT":
    case "ENOTDIR":
      return "does not exist";
    case "EISDIR":
      return "is a folder";
    case "EFTYPE":
      return "is not a regular file";
    case "EACCES":
    case "EPERM":
      return "cannot be read: permission is denied";
    default:
      return `cannot be read (${code ?? message})`;
  }
}

/** The path that a `file:` URL names, if it is well-formed. */
export function pathOfUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** The URL of a caller's path or URL. A path is taken literally, `%` and `#` included. */
export function urlOfLocation(location: string): string {
  return /^(?:file:|urn:|[a-z][a-z\d+.-]+:\/\/)/i.test(location)
    ? resolveLocation(location, "")
    : pathToFileURL(location).href;
}

/** The server of a `file:` URL, in either spelling of a Windows share; the empty string for this machine. */
export function serverOf(url: string): string {
  return /^file:\/\/(?:\/{2,})?([^/]*)/.exec(url)?.[1] ?? "";
}

/** A file on another server is left alone, since touching it would open a connection. */
export function localPathOf(url: string): string | undefined {
  return serverOf(url) === "" ? pathOfUrl(url) : undefined;
}
