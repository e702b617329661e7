// Programs that answer the requests of `check --exec`, each for its language's standard set, or GLib's for C.
import type { KeyType } from './keys.js';
import java from './templates/Check.java?raw';
import c from './templates/check.c?raw';
import cpp from './templates/check.cpp?raw';
import go from './templates/check.go?raw';
import julia from './templates/check.jl?raw';
import nim from './templates/check.nim?raw';
import python from './templates/check.py?raw';
import rust from './templates/check.rs?raw';
import zig from './templates/check.zig?raw';
import forms from './templates/forms.json' with { type: 'json' };

const TEMPLATES = { rust, cpp, java, go, python, c, zig, nim, julia };
export const LANGUAGES = Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[];

/** For `int32` the program times a set of integers, and for `string` a map from strings. */
export function templateFor(language: keyof typeof TEMPLATES, keyType: KeyType): string {
  const { map, strings } = forms[language];
  const replacements = keyType === 'string' ? [...map, ...strings] : [];
  return replacements.reduce((text, [from, to]) => text.replaceAll(from, to), TEMPLATES[language]);
}
