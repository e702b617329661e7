import type { Command } from 'commander';
import type { Report } from '../report/report.js';
import { type Progress, perform, type Task, type WaitingTask } from '../task.js';
import { CommandError, stopIfOutOfMemory } from './exit.js';
import { emit, type OutputFlags, printJson, requireWritable, withOutput } from './output.js';
import { readBudget, supervise, withBudget } from './supervise.js';

export type JobFlags = OutputFlags & { budget: string };

const BUDGET_SECONDS = 60;

/** Refuses a second value for a flag that takes one, where the parser would drop the first without a word. */
function refuseRepeats(command: Command): void {
  // A list has a parser that adds to it, and --budget has a default that a later flag may override.
  for (const option of command.options.filter(({ parseArg, defaultValue }) => !parseArg && !defaultValue)) {
    let earlier: unknown;
    command.on(`option:${option.name()}`, (value: unknown) => {
      earlier ??= value;
      if (value !== earlier && !option.variadic)
        throw new CommandError(`${option.long} takes one value, but was given twice`);
    });
  }
}

/** Adds --budget, --json, --out and examples for the help, each given as the words after the command. */
export function withJobFlags(command: Command, examples: string[], seconds = BUDGET_SECONDS): Command {
  const lines = examples.map((example) => `  robin-hood-lab ${command.name()} ${example}`.trimEnd());
  refuseRepeats(withOutput(withBudget(command, seconds)));
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** A command's work, whose result is a list. */
interface Job<Item, P> {
  /** The list's name in JSON. */
  list: string;
  /** Other fields of the JSON. */
  facts?: object;
  task(signal: AbortSignal): Task<Item[], P> | WaitingTask<Item[], P>;
  soFar?(progress: P): Item[];
  report(items: Item[]): Report;
  /** A file that the job reads. */
  input?: string;
}

/** Reports all that a job found, or as much as it had when it was stopped. */
export async function runJob<Item, P extends Progress>(flags: JobFlags, job: Job<Item, P>): Promise<Item[]> {
  const seconds = readBudget(flags.budget);
  requireWritable(flags, job.input);
  const outcome = await supervise<Item[], P>(seconds, (controls) =>
    perform(job.task(controls.signal), controls).catch(stopIfOutOfMemory),
  );
  const items = outcome.stop ? (outcome.progress && job.soFar?.(outcome.progress)) || [] : outcome.result;
  const { stop } = outcome;
  const json = { partial: stop !== undefined, ...stop?.facts, ...job.facts, [job.list]: items };
  if (items.length > 0) {
    const report = job.report(items);
    await emit({ ...report, title: report.title + (stop ? ' (partial)' : '') }, json, flags);
  } else if (flags.json) printJson(json);
  if (stop) throw stop;
  return items;
}
