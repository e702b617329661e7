// Runs the work of a long command with a time budget, Ctrl-C handling and a progress bar.
import { Presets, SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { InputError } from '../input.js';
import type { Controls, Progress } from '../task.js';
import { CommandError, EXIT } from './exit.js';

/** A week: timers overflow at some 25 days. */
const MAX_SECONDS = 604_800;

export function withBudget(command: Command, seconds: number): Command {
  return command.option('--budget <seconds>', 'how long the command may take', String(seconds));
}

export function readBudget(text: string): number {
  const seconds = /^\d*\.?\d+(e\d+)?s?$/.test(text) ? Number.parseFloat(text) : 0;
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  throw new InputError('budget', `a number of seconds above 0 and up to ${MAX_SECONDS}`, text);
}

/** Work that finished has a `result`. Work that was stopped has its latest `progress`, and why it stopped. */
export type Outcome<Result, P> =
  { result: Result; stop?: undefined } | { result?: undefined; progress: P | undefined; stop: CommandError };

/** Aborts the work after `seconds`, if they are given. */
export async function supervise<Result, P extends Progress>(
  seconds: number | undefined,
  work: (controls: Required<Controls<P>>) => Promise<Result>,
): Promise<Outcome<Result, P>> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new CommandError('Interrupted.', EXIT.interrupted));
  const overrun = new CommandError(
    `Stopped at the budget of ${seconds} s. Raise it with --budget.`,
    EXIT.incomplete,
  );
  const timer = seconds && setTimeout(() => controller.abort(overrun), 1000 * seconds);
  // Ctrl-C comes twice under `npm run`, and the second must not end the command before its children.
  process.on('SIGINT', interrupt);
  // The bar draws on stderr, and only on a terminal.
  const bar = new SingleBar(
    { format: '{bar} {percentage}%  {duration}s', clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(1, 0);
  let progress: P | undefined;
  const onProgress = (latest: P): void => {
    progress = latest;
    bar.update(latest.fraction);
  };
  try {
    return { result: await work({ signal: controller.signal, onProgress }) };
  } catch (error) {
    if (!(error instanceof CommandError) || error.exitCode === EXIT.badUsage) throw error;
    return { progress, stop: error };
  } finally {
    bar.stop();
    clearTimeout(timer);
    if (!controller.signal.aborted) process.off('SIGINT', interrupt);
  }
}
