const BLOCK_BYTES = 4 << 20;

let block: ArrayBuffer | "freed" | undefined;

/**
 * Until a process has freed one large block, glibc hands all freed memory back to the kernel at once (mallopt(3), on
 * the dynamic mmap threshold). Each function that V8 optimises then faults its workspace in anew, which makes a first
 * compile a tenth slower. This frees such a block, once. Its pages are never touched, so elsewhere it costs nothing.
 */
export function retainFreedMemory(): void {
  if (block !== undefined) return;
  block = new ArrayBuffer(BLOCK_BYTES);
  block = "freed";
}
