// The flags that `run` and `sweep` share.

import { type Command, Option } from 'commander';
import { type ConfigInput, DEFAULT_CONFIG, readSipKey } from '../experiment/config.js';
import { DESIGN_NAMES, SEEDS } from '../experiment/designs.js';
import { readChoices } from '../input.js';
import { SCHEME_NAMES } from '../schemes/schemes.js';
import type { JobFlags } from './job.js';

export type ExperimentFlags = JobFlags & { count?: boolean } & Partial<
    Record<Exclude<keyof ConfigInput, 'count'>, string>
  >;

/** A flag with a comma list. Given again, it adds to the list. */
export const listFlag = (flag: string, description: string): Option =>
  new Option(`${flag} <list>`, description).argParser((more: string, list?: string) =>
    list === undefined ? more : `${list}, ${more}`,
  );

export const tableFlag = (): Option =>
  listFlag(
    '--table',
    `how the table probes: ${SCHEME_NAMES.join(', ')}, or all (default: ${DEFAULT_CONFIG.table})`,
  );

export const indexFlag = (): Option =>
  new Option(
    '--index <end>',
    'whether the home slot comes from the low or the high bits of the hash (default: low)',
  );

export function withExperimentFlags(command: Command): Command {
  return command
    .addOption(tableFlag())
    .addOption(
      listFlag('--seed', `how the two tables are seeded: ${SEEDS.join(', ')} (default: global,per-table)`),
    )
    .addOption(
      listFlag('--design', `a change to the table, in place of --seed: ${DESIGN_NAMES.join(', ')}`).conflicts(
        'seed',
      ),
    )
    .addOption(indexFlag())
    .option('--sip-key <hex>', 'the source’s SipHash key: 32 hex digits, or random (default: 000102…0f)')
    .option(
      '--max-load <load>',
      'the load at which a table grows, such as 0.75, 75%, 2/3 or rust (default: the scheme’s own)',
    )
    .option(
      '--presize <size>',
      'room that the target reserves: none, half (of the source’s slots), or full (default: none)',
    )
    .option(
      '--workload <name>',
      'copy into an empty table, or merge into one of the same size (default: copy)',
    )
    .option('--count', 'count the probes, and measure no time');
}

/** One config for each combination of the listed values. */
export function combinations(flags: ExperimentFlags): ConfigInput[] {
  const { index, maxLoad, presize, workload, count, rounds, design, seed = 'global,per-table' } = flags;
  // Drawn once, so that all the runs share a random key.
  const sipKey = readSipKey(flags.sipKey ?? DEFAULT_CONFIG.sipKey);
  const shared = { index, sipKey, maxLoad, presize, workload, count, rounds };
  const variants =
    design === undefined
      ? readChoices('seed', SEEDS, seed).map((seed) => ({ seed }))
      : readChoices('design', DESIGN_NAMES, design).map((design) => ({ design }));
  return readChoices('table', SCHEME_NAMES, flags.table ?? DEFAULT_CONFIG.table).flatMap((table) =>
    variants.map((variant) => ({ table, ...shared, ...variant })),
  );
}
