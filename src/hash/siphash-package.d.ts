// The `siphash` package has no types. tsconfig.json maps its modules here, with no extension, or tsx would run this file.
declare const sipHash: {
  hash(key: [number, number, number, number], message: Uint8Array): { h: number; l: number };
};
export default sipHash;
