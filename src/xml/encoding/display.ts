import type { XmlInput } from "../events.js";
import { XmlFault } from "../fault.js";
import { detectEncoding } from "./detect.js";

/** The text of a document as best it can be had, for showing its lines. Bad bytes become U+FFFD. */
export function decodeForDisplay(input: XmlInput): string {
  if (typeof input === "string") return input.replace(/^\uFEFF/, "");
  // No string could hold more.
  const bytes = input.subarray(0, 500_000_000);
  const detection = detectEncoding(bytes, true);
  if (detection === undefined || detection instanceof XmlFault) return new TextDecoder().decode(bytes);
  return detection.encoding.decodeLoosely(bytes.subarray(detection.skip));
}
