import { wrongType, wrongValue } from '../errors.js';

const PLACEHOLDER = /\$(?:[$#]|(\d+)|\{(\d+)\})?/g;

/** A template's own text, with a value in the place of each placeholder. */
export function* fillTemplate<T>(template: string, values: T[]): Generator<string | T, void, void> {
  if (typeof template !== 'string') throw wrongType('template', 'a string', template);
  let [end, position] = [0, 0];
  for (const { 0: placeholder, 1: bare, 2: braced, index } of template.matchAll(PLACEHOLDER)) {
    yield template.slice(end, index);
    end = index + placeholder.length;
    if (placeholder === '$$') {
      yield '$';
      continue;
    }
    const name = `The placeholder at index ${index}`;
    if (placeholder === '$') throw wrongValue(name, `like $1, \${1}, $# or $$`, template.slice(index));
    position = placeholder === '$#' ? position + 1 : Number(bare ?? braced);
    if (position < 1 || position > values.length) {
      throw wrongValue(name, `for one of the values given (${values.length}), counted from 1`, placeholder);
    }
    yield values[position - 1];
  }
  yield template.slice(end);
}
