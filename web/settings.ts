// The page's settings live in its URL, under the names of the command's flags.

import { PRESIZES, requireApplicable } from '../lab/experiment/config.js';
import { DESIGN_NAMES, hasMeaning, WORKLOADS } from '../lab/experiment/designs.js';
import { InputError, readChoice, readCount, readMaxLoad } from '../lab/input.js';
import { LANGUAGE_NAMES } from '../lab/lessons/languages.js';
import { HOME_RULES } from '../lab/lessons/typed-keys.js';
import { SCHEME_NAMES } from '../lab/schemes/schemes.js';
import { button, create, find } from './dom.js';
import { update } from './failure.js';
import { savePlace } from './place.js';

/** More would need hundreds of megabytes, which a phone's browser may not give. */
const MOST_KEYS = 10_000_000;

interface Setting<T> {
  initial: T;
  read(text: string, name: string): T;
}

const setting = <T>(initial: T, read: Setting<T>['read']): Setting<T> => ({ initial, read });
const choice = <const T extends string>(choices: readonly T[]): Setting<T> =>
  setting(choices[0], (text, name) => readChoice(name, choices, text));
/** Without a value, or with an empty text, it follows from another setting. */
const optional = <T>({ read }: Pick<Setting<T>, 'read'>): Setting<T | undefined> =>
  setting<T | undefined>(undefined, (text, name) => (text.trim() ? read(text, name) : undefined));
const flag = setting(
  false,
  (text, name) => !['false', '0'].includes(readChoice(name, ['true', 'false', '1', '0'], text)),
);

function readLimit(text: string, name: string): number {
  const percent = Math.round(1000 * Number(text)) / 10;
  if (percent >= 30 && percent <= 95 && percent % 5 === 0) return percent / 100;
  throw new InputError(name, 'from 0.3 to 0.95, in steps of 0.05', text);
}

const SETTINGS = {
  // At the worst load, and few enough for several rounds on a slow or busy machine.
  keys: setting(20_000, (text, name) => readCount(name, text, 1, MOST_KEYS)),
  table: choice(SCHEME_NAMES),
  presize: choice(PRESIZES),
  /** By default, the scheme's own. */
  'max-load': optional({ read: readMaxLoad }),
  workload: choice(WORKLOADS),
  /** What is compared with per-table seeds. */
  design: choice(DESIGN_NAMES),
  count: flag,
  /** Which side of the switch is on. */
  seed: choice(['global', 'per-table']),
  measure: choice(['time', 'probes']),
  scale: choice(['linear', 'log']),
  formula: flag,
  'sweep-load': setting(0.9, readLimit),
  /** The scheme of the matrix. By default, `table`. */
  'cures-table': optional(choice(SCHEME_NAMES)),
  language: choice(LANGUAGE_NAMES),
  homes: choice(HOME_RULES),
};

export type SettingName = keyof typeof SETTINGS;
export type Settings = { [Name in SettingName]: (typeof SETTINGS)[Name]['initial'] };

const NAMES = Object.keys(SETTINGS) as SettingName[];
export const INITIAL = Object.fromEntries(NAMES.map((name) => [name, SETTINGS[name].initial])) as Settings;

/** The value, or the complaint about it. */
export function tryToRead(name: SettingName, text: string, label: string): Partial<Settings> | string {
  try {
    return { [name]: SETTINGS[name].read(text, name) };
  } catch (error) {
    if (error instanceof InputError) return error.renamed(label).message;
    throw error;
  }
}

/** Writes a value for the link, a field or the command. Two thirds is 2/3. */
export function spell(value: string | number | boolean | undefined): string {
  const text = String(value ?? '');
  if (typeof value !== 'number' || text.length < 10) return text;
  for (let divisor = 3; divisor <= 1000; divisor++) {
    const dividend = Math.round(value * divisor);
    if (dividend / divisor === value) return `${dividend}/${divisor}`;
  }
  return text;
}

/** Writes the per-table design as the switch's side, and drops a design that the scheme does not support. */
function settle(wanted: Settings): Settings {
  const { design, table } = wanted;
  return {
    ...wanted,
    ...(design === 'per-table-seed' && { design: INITIAL.design, seed: 'per-table' }),
    ...(!hasMeaning(design, table) && { design: INITIAL.design }),
  };
}

/** The notice floats over the page, so that it is seen wherever the link's anchor leads. */
function showNotice(complaints: string[]): void {
  const lines = complaints.map((text) => create('p', {}, `In the link, ${text}. The default is used.`));
  find('#notice').replaceChildren(
    ...lines,
    ...(lines.length > 0 ? [button('Dismiss', () => showNotice([]))] : []),
  );
}

function fromUrl(): Settings {
  const query = new URLSearchParams(location.search);
  const read = NAMES.map((name) => (query.has(name) ? tryToRead(name, query.get(name) ?? '', name) : {}));
  const complaints = read.filter((outcome) => typeof outcome === 'string');
  const given: Settings = Object.assign(
    { ...INITIAL },
    ...read.filter((outcome) => typeof outcome !== 'string'),
  );
  try {
    requireApplicable(given.design, given.table, 'low');
  } catch (error) {
    complaints.push((error as InputError).message);
  }
  showNotice(complaints);
  return settle(given);
}

export let settings: Settings = fromUrl();
const watchers: { place: Element; names: SettingName[]; react(): unknown; evenIfSame?: true }[] = [];

function adopt(next: Settings, assigned: string[]): void {
  const previous = settings;
  settings = next;
  for (const { place, names, react, evenIfSame } of watchers) {
    if (names.some((name) => previous[name] !== next[name] || (evenIfSame && assigned.includes(name))))
      update(place, react);
  }
}

addEventListener('popstate', () => adopt(fromUrl(), NAMES));

export function linkTo(next: Settings, place: Element): URL {
  const url = new URL(location.href);
  const changed = NAMES.filter((name) => next[name] !== INITIAL[name]);
  url.search = changed.map((name) => `${name}=${spell(next[name])}`).join('&');
  url.hash = place.closest('#schemes, section + section')?.id ?? '';
  return url;
}

/** Changes settings, and adds them to the history. The new link leads to `place`, where the change shows. */
export function change(changes: Partial<Settings>, place: Element): void {
  const next = settle({ ...settings, ...changes });
  const url = linkTo(next, place);
  if (url.href !== location.href) {
    savePlace();
    history.pushState(null, '', url);
  }
  showNotice([]);
  adopt(next, Object.keys(changes));
}

/** Changes settings without an entry in the history, as a slider does until it is released. */
export const preview = (changes: Partial<Settings>): void => adopt({ ...settings, ...changes }, []);

/** Calls `react`, which works on `place`, now and whenever one of these settings changes. */
export function watch(place: Element, names: SettingName[], react: () => unknown): void {
  watchers.push({ place, names, react });
  update(place, react);
}

/** As `watch`, but also when the setting is given the value that it had: a field may be showing another. */
export function whenSet(place: Element, name: SettingName, react: () => void): void {
  watchers.push({ place, names: [name], react, evenIfSame: true });
  update(place, react);
}
