// The experiment of the first chart, and the controls that choose it.
import { DEFAULT_CONFIG, type ExperimentConfig, readConfig } from '../../lab/experiment/config.js';
import { DESIGN_NAMES, DESIGNS, hasMeaning, WORKLOADS } from '../../lab/experiment/designs.js';
import { capitalize } from '../../lab/report/format.js';
import type { MaxLoad } from '../../lab/schemes/scheme.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import { bindControls, complain, fillMenu, fillSchemeMenu } from '../controls.js';
import { button, find } from '../dom.js';
import {
  change,
  INITIAL,
  type SettingName,
  type Settings,
  settings,
  spell,
  watch,
  whenSet,
} from '../settings.js';

/** Fewer rounds run if these would take longer than jobs.ts allows. */
const MOST_ROUNDS = 15;
/** About half a second of real inserts, which leaves time for several rounds. */
export const MOST_PROBES_TO_TIME = 120e6;
/** From this width on, the settings take little room. */
const WIDE = '(min-width: 48rem)';

export const RUN_SETTINGS = [
  'keys',
  'table',
  'presize',
  'max-load',
  'workload',
  'design',
  'count',
] satisfies SettingName[];

export const FROM_EMPTY = Object.fromEntries(
  RUN_SETTINGS.map((name) => [name, INITIAL[name]]),
) as Partial<Settings>;

const PRESETS: Record<string, Partial<Settings>> = {
  'From empty': FROM_EMPTY,
  'Four times the keys': { ...FROM_EMPTY, keys: 4 * INITIAL.keys },
  'Half-size target': { ...FROM_EMPTY, presize: 'half' },
  'Five million keys (counted)': { ...FROM_EMPTY, keys: 4_999_999, 'max-load': 'rust', count: true },
};

const chosenLimit = (): MaxLoad =>
  DESIGNS[settings.design].maxLoad ?? settings['max-load'] ?? SCHEMES[settings.table].defaultMaxLoad;

/** The chosen design, then the cure at the same load limit. Throws an `InputError` if the keys do not fit. */
export function chosenConfigs(): ExperimentConfig[] {
  const { keys, table, presize, workload, count, design } = settings;
  const shared = { keys, table, presize, workload, count, maxLoad: chosenLimit(), rounds: MOST_ROUNDS };
  return [readConfig({ ...shared, design }), readConfig({ ...shared, seed: 'per-table' })];
}

export function commandFor(config: ExperimentConfig): string {
  const flags = { table: 'table', presize: 'presize', maxLoad: 'max-load', workload: 'workload' } as const;
  const usual = { ...DEFAULT_CONFIG, maxLoad: SCHEMES[config.table].defaultMaxLoad };
  const words = [`run --keys ${config.keys}`];
  for (const name of Object.keys(flags) as (keyof typeof flags)[]) {
    if (config[name] !== usual[name]) words.push(`--${flags[name]} ${spell(config[name])}`);
  }
  if (config.design !== DEFAULT_CONFIG.design) words.push(`--design ${config.design},per-table-seed`);
  if (config.count) words.push('--count');
  return words.join(' ');
}

export function startControls(section: HTMLElement): void {
  const menu = (name: SettingName): HTMLSelectElement => find(`[name=${name}]`, section);
  for (const [label, preset] of Object.entries(PRESETS)) {
    const choose = button(label, () => change(preset, section));
    find('.presets', section).append(choose);
    watch(section, RUN_SETTINGS, () => {
      choose.ariaPressed = String(RUN_SETTINGS.every((name) => preset[name] === settings[name]));
    });
  }
  const designs = DESIGN_NAMES.filter((name) => name !== 'per-table-seed');
  fillSchemeMenu(menu('table'));
  fillMenu(menu('workload'), WORKLOADS, capitalize);
  fillMenu(menu('design'), designs);
  for (const form of section.querySelectorAll<HTMLElement>('.controls, .switch')) bindControls(form);
  find<HTMLDetailsElement>('#settings').open = matchMedia(WIDE).matches || location.search !== '';

  const showWhatApplies = (): void => {
    // A count has no time, and two of the designs have a load limit of their own.
    const { count, design, table, workload } = settings;
    Object.assign(menu('measure'), { disabled: count, value: count ? 'probes' : settings.measure });
    const limit = find<HTMLInputElement>('[name=max-load]', section);
    limit.disabled = 'maxLoad' in DESIGNS[design];
    if (limit.disabled) complain(limit, '');
    if (limit.ariaInvalid !== 'true') limit.value = spell(chosenLimit());
    // The target of a merge has as many slots as the source already.
    find('[value=half]', section).textContent = workload === 'merge' ? 'Half (no effect)' : 'Half the slots';
    for (const [i, name] of designs.entries()) menu('design').options[i].disabled = !hasMeaning(name, table);
  };
  for (const name of [...RUN_SETTINGS, 'measure'] as const) whenSet(section, name, showWhatApplies);
}
