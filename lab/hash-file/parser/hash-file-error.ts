/** A file of hashes that is damaged, ambiguous or too large. The message says where and why. */
export class HashFileError extends Error {
  override readonly name = 'HashFileError';

  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(line === undefined ? cause : `Line ${line}: ${cause}`);
  }
}

const LONGEST_EXCERPT = 48;

/** Quotes text from the file, with characters that are invisible or that steer a terminal spelt out. */
export function excerpt(text: string): string {
  const short = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
  return `"${short.replace(/\t|\n */g, ' ').replace(/\p{C}/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`)}"`;
}
