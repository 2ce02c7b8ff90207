// What each use of Rollup here has in common.
import { minify } from "terser";

/**
 * Half the size, and all ASCII, which V8 keeps at one byte a character. This rewrites no code, and functions and classes
 * keep their names and lines their ends, so that a stack trace can still be read.
 */
export async function compacted(code) {
  const format = { ascii_only: true, comments: false, semicolons: false };
  return (await minify(code, { compress: false, mangle: { keep_classnames: true, keep_fnames: true }, format })).code;
}

export function refuseWarning({ code, message }) {
  // Mutually recursive functions in neighbouring files are ordinary in a compiler.
  if (code !== "CIRCULAR_DEPENDENCY" && code !== "UNUSED_EXTERNAL_IMPORT") throw new Error(message);
}
