// How a reader repeats a finding without this tool.
import type { Block } from '../../report/blocks.js';
import { formatCount } from '../../report/format.js';
import type { Finding } from '../finding.js';
import { showsBug } from './answer.js';

/** The text of a module, or of a program. */
export interface SourceFile {
  /** Without its folder. */
  file: string;
  text: string;
}

const PROGRAM_OUTPUT: Block = {
  text: 'It prints two lines, each with the table’s final size and then times in nanoseconds. The first is the control, which does not iterate.',
};

const extensionOf = (file: string): string => /\.(\w+)$/.exec(file)?.[1] ?? '';

function inWords({ workload, keys, hasDefect }: Finding, hasFewSeeds: boolean): Block {
  const tries = hasFewSeeds ? ' Repeat this until the two tables share a seed.' : '';
  return {
    steps: [
      `Fill a source table with ${formatCount(keys)} different keys. The number matters, since the cost depends on how full the source is.`,
      workload === 'merge'
        ? 'Fill a target table with the same number of other keys.'
        : 'Make an empty target table.',
      'Add the source’s keys to the target one by one, in the order in which the source iterates.',
      `Do the same with the keys in random order, ${hasDefect ? 'which does not fail' : 'and compare the times'}.${tries}`,
    ],
  };
}

/** One file: the module's own text, and then code that takes the table from the file's own export. */
function inOneFile({ reproduction }: Finding, { file, text }: SourceFile): Block[] {
  const isTyped = extensionOf(file).includes('t');
  const isEsm = !extensionOf(file).startsWith('c') && /(?:^|[;}])\s*export[\s{]/m.test(text);
  const name = `reproduce.${extensionOf(file).endsWith('x') ? extensionOf(file) : `${isEsm ? 'm' : 'c'}${isTyped ? 'ts' : 'js'}`}`;
  const [open, close] = isEsm
    ? ['import(import.meta.url).then(({ default: factory }) => {', '});']
    : ['{\n  const factory = module.exports.default ?? module.exports;', '}'];
  const code = `${text.trimEnd()}\n\n// The reproduction, for the table that is exported above.\n${open}\n${reproduction.replace(/^/gm, '  ')}\n${close}`;
  const run = `${/\.[mc]js$/.test(name) ? 'node' : 'npx tsx'} ${name}`;
  return [
    {
      text: `This is the module that was checked, and then the reproduction. Save it as ${name} where its imports find the table, and run: ${run}`,
    },
    { code, language: isTyped ? 'ts' : 'js' },
  ];
}

function withProgram({ reproduction }: Finding, source?: SourceFile): Block[] {
  const run = [{ code: reproduction, language: 'sh' }, PROGRAM_OUTPUT];
  if (!source) return [{ text: 'The program that was checked does it when it is asked like this:' }, ...run];
  return [
    {
      text: `This is the program that was checked. Save it as ${source.file} where it finds the table. If it must be built, give the result the name that the command below uses.`,
    },
    { code: source.text.trimEnd(), language: extensionOf(source.file) },
    { text: 'Then run:' },
    ...run,
  ];
}

export function howToRepeat(
  finding: Finding,
  isProgram: boolean,
  source: SourceFile | undefined,
  hasFewSeeds: boolean,
): Block[] {
  return [
    { heading: `To reproduce the ${finding.workload}` },
    ...(showsBug(finding) ? [inWords(finding, hasFewSeeds)] : []),
    ...(source && !isProgram ? inOneFile(finding, source) : withProgram(finding, source)),
  ];
}
