// An edit is a pair: a text or a pattern, and its replacement.
import { readFileSync } from 'node:fs';
import escapeRegExp from 'lodash/escapeRegExp.js';

const FORMS = JSON.parse(
  readFileSync(new URL('../../lab/check/subjects/templates/forms.json', import.meta.url)),
);

/** Throws if an edit changes nothing. */
export const edit = (source, edits = []) =>
  edits.reduce((before, [text, replacement]) => {
    const after = before.replace(text, replacement);
    if (after === before)
      throw new Error(`There is no ${text} in the text that starts: ${source.slice(0, 60)}`);
    return after;
  }, source);

/** The edits by which `check --template` turns a set into a `map`, and integer keys into `strings`. */
export const formEdits = (language, ...forms) =>
  forms.flatMap((form) => FORMS[language][form]).map(([from, to]) => [RegExp(escapeRegExp(from), 'g'), to]);
