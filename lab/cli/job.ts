import type { Command } from 'commander';
import { type Report, toJson } from '../report/report.js';
import { type Progress, perform, type Task } from '../task.js';
import { checkOutput, emit, type OutputFlags, withOutput } from './output.js';
import { readBudget, supervise, withBudget } from './supervise.js';

export type JobFlags = OutputFlags & { budget: string };

const BUDGET_SECONDS = 60;

/** Adds --budget, --json, --out and examples for the help, each given as the words after the command. */
export function withJobFlags(command: Command, examples: string[], seconds = BUDGET_SECONDS): Command {
  const lines = examples.map((example) => `  robin-hood-lab ${command.name()} ${example}`.trimEnd());
  return withOutput(withBudget(command, seconds)).addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** A task that finds a list of things. */
interface Job<Item, P> {
  /** The list's name in JSON. */
  list: string;
  task: Task<Item[], P>;
  soFar(progress: P): Item[];
  report(items: Item[]): Report;
  picture?(items: Item[]): string;
}

/** Reports all that a job found, or as much as it had when it was stopped. */
export async function runJob<Item, P extends Progress>(flags: JobFlags, job: Job<Item, P>): Promise<void> {
  const seconds = readBudget(flags.budget);
  checkOutput(flags);
  const outcome = await supervise<Item[], P>(seconds, (controls) => perform(job.task, controls));
  const items = outcome.stop ? outcome.progress && job.soFar(outcome.progress) : outcome.result;
  const partial = Boolean(outcome.stop);
  if (items?.length) {
    const report = job.report(items);
    const title = report.title + (partial ? ' (partial)' : '');
    await emit({ ...report, title, json: { partial, ...report.json } }, flags, job.picture?.(items));
  } else if (flags.json) process.stdout.write(toJson({ json: { partial, [job.list]: [] } }));
  if (outcome.stop) throw outcome.stop;
}
