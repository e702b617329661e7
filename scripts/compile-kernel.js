import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** Compiles the SipHash kernel into a module that holds it as text, so that it loads with no fetch. */
export async function compileKernel() {
  let source = readFileSync('src/hash/assembly/kernel.ts', 'utf8');
  for (const macro of ['sipLoad', 'sipStore', 'sipAbsorb', 'sipTurn', 'sipOpen', 'sipClose', 'sipFinish']) {
    const body = source.match(new RegExp(`function ${macro}\\(.*?(\\{.*?\\n\\})`, 's'))[1];
    source = source.replaceAll(new RegExp(`${macro}\\([^():]*\\);`, 'g'), body);
  }
  source = source.replaceAll(/^export function .*/gm, '$& let v0: u64, v1: u64, v2: u64, v3: u64;');
  const { error, stderr, binary } = await asc.compileString(source, {
    optimizeLevel: 3,
    runtime: 'stub',
    initialMemory: 1,
    maximumMemory: 1,
  });
  if (error) throw new Error(`The SipHash kernel does not compile:\n${stderr}`);
  // Gzip finds the repeated rounds in hex, and not in base64.
  const hex = Buffer.from(binary).toString('hex');
  writeFileSync('src/hash/kernel.generated.ts', `export const KERNEL_HEX: string = '${hex}';\n`);
}
