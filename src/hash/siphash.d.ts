// The `siphash` package has no types. tsconfig.json maps its modules here.
declare const sipHash: {
  hash(key: [number, number, number, number], message: Uint8Array): { h: number; l: number };
};
export default sipHash;
