/** The platform's TextDecoder and TextEncoder. Not every platform has them as globals, so nothing else here names them. */

export type PlatformDecoder = InstanceType<typeof TextDecoder>;

/** Jest's jsdom environment hides the globals, but Node's own module is still there. */
function find<Name extends "TextDecoder" | "TextEncoder">(name: Name): (typeof globalThis)[Name] | undefined {
  const globals = globalThis as Partial<typeof globalThis>;
  const node = globals.process as Partial<NodeJS.Process> | undefined;
  return (globals[name] ?? node?.getBuiltinModule?.("node:util")[name]) as (typeof globalThis)[Name] | undefined;
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

export function canEncodeUtf8(): boolean {
  if (encoder !== undefined) return true;
  const Encoder = find("TextEncoder");
  if (Encoder !== undefined && "encodeInto" in Encoder.prototype) encoder = new Encoder();
  return encoder !== undefined;
}

/** Writes as many whole characters as fit. `canEncodeUtf8` must have returned true. */
export function encodeUtf8Into(text: string, target: Uint8Array): { read: number; written: number } {
  return encoder!.encodeInto(text, target);
}

/**
 * A decoder that keeps a byte-order mark, and on a bad byte throws if it is strict or else writes U+FFFD. Undefined if
 * the platform does not know the label, or has no TextDecoder.
 */
export function platformDecoder(label: string, mode: "strict" | "loose"): PlatformDecoder | undefined {
  const Decoder = find("TextDecoder");
  try {
    return Decoder && new Decoder(label, { fatal: mode === "strict", ignoreBOM: true });
  } catch {
    return undefined;
  }
}

/** Undefined if a strict decoder refuses the bytes. */
export function tryDecode(decoder: PlatformDecoder, bytes: Uint8Array, stream = false): string | undefined {
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}
