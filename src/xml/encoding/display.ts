import type { XmlInput } from "../events.js";
import { XmlFault } from "../fault.js";
import { detectEncoding } from "./detect.js";
import { UTF_8 } from "./labels.js";

/** The text of a document for showing its lines. Bad bytes become U+FFFD. */
export function decodeForDisplay(input: XmlInput): string {
  if (typeof input === "string") return input.replace(/^\uFEFF/, "");
  // No string could hold more.
  const bytes = input.subarray(0, 500_000_000);
  const detection = detectEncoding(bytes, true);
  if (detection === undefined || detection instanceof XmlFault)
    return UTF_8.decodeLoosely(bytes).replace(/^\uFEFF/, "");
  return detection.encoding.decodeLoosely(bytes.subarray(detection.skip));
}
