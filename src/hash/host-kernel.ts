import type { Kernel } from './kernel.js';
import { portableKernel } from './portable-kernel.js';
import { createWasmKernel } from './wasm-kernel.js';

function fastestKernel(): Kernel {
  try {
    return createWasmKernel();
  } catch {
    return portableKernel;
  }
}

/** The WebAssembly kernel where this host allows it, and the portable one elsewhere. */
export const kernel: Kernel = fastestKernel();
