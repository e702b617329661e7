const LONGEST_QUOTE = 60;

/** Shows a value in a message without running any of its code. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function mustBe(name: string, expected: string, value: unknown): string {
  return `${name} must be ${expected}, got ${quote(value)}`;
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(mustBe(name, expected, value));
}

export function wrongValue(name: string, expected: string, value: unknown): RangeError {
  return new RangeError(mustBe(name, expected, value));
}

export function requireFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
}

export function requireIterable(value: unknown): void {
  if (Symbol.iterator in Object(value)) return;
  throw wrongType('The first argument', 'an iterable or null (options go second)', value);
}
