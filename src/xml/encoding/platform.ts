/** The platform's TextDecoder. Nothing else in the core names it, because not every platform has it as a global. */

export type PlatformDecoder = InstanceType<typeof TextDecoder>;

/** Jest's jsdom environment hides the global, but Node's own module is still there. */
function findTextDecoder(): typeof TextDecoder | undefined {
  const globals = globalThis as Partial<typeof globalThis>;
  const node = globals.process as Partial<NodeJS.Process> | undefined;
  return globals.TextDecoder ?? node?.getBuiltinModule?.("node:util").TextDecoder;
}

/**
 * A decoder that keeps a byte-order mark, and on a bad byte throws if it is strict or else writes U+FFFD. Undefined if
 * the platform does not know the label, or has no TextDecoder.
 */
export function platformDecoder(label: string, mode: "strict" | "loose"): PlatformDecoder | undefined {
  const Decoder = findTextDecoder();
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
