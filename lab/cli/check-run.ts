// Runs a check of a module or a program, reports it, and sets the exit code.
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { version } from '../../package.json';
import { type CheckProgress, check, checkOrders } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import type { CheckPlan } from '../check/options.js';
import { outcomeOf } from '../check/report/answer.js';
import type { SourceFile } from '../check/report/repeat.js';
import { type Checked, checkReport, terminalReport } from '../check/report/report.js';
import { RequestFailure, type Subject, UnfitSubject } from '../check/subjects/subject.js';
import { isImmune } from '../fingerprint/fingerprint.js';
import { CommandError, EXIT } from './exit.js';
import { emit, type OutputFlags } from './output.js';
import { withoutPaths } from './private-paths.js';
import { supervise } from './supervise.js';

declare const REPOSITORY: string;

const EXIT_CODES = { problem: EXIT.problemFound, unknown: EXIT.incomplete, clear: EXIT.done };

/** A table in a child process. */
export interface ChildSubject extends Subject {
  /** Once a module has loaded: the name of its table's class, and the lines that import it for a reproduction. */
  className?: string;
  imports?: string;
  /** Resolves once the process has ended. */
  close(): Promise<void>;
}

/** What the command line names as the thing to check. */
export interface CheckInput {
  /** A module's path, or a program's command. */
  words: string[];
  isProgram: boolean;
  /** For a report, unless `--name` or the table's class gives a better one. */
  name: string;
  source?: SourceFile;
  connect(signal: AbortSignal): ChildSubject;
}

export type RunFlags = OutputFlags & { fingerprint?: boolean; name?: string };

function describeMachine(): string {
  const hardware = `${cpus()[0]?.model.trim() || arch()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}; ${type()} ${release()} on ${arch()}. Checked by robin-hood-lab ${version} under Node ${process.versions.node}.`;
}

function asCommandError(error: unknown, { words }: CheckInput): unknown {
  if (error instanceof UnfitSubject) return new CommandError(`${words[0]}: ${error.message}`);
  if (!(error instanceof RequestFailure)) return error;
  return new CommandError(error.message, error.kind === 'timeout' ? EXIT.incomplete : EXIT.badUsage);
}

/** Resolves to all that was found. If the check did not finish, `stop` says why. */
async function run(
  input: CheckInput,
  plan: CheckPlan,
  flags: RunFlags,
): Promise<{ result: CheckResult; subject?: ChildSubject; stop?: CommandError }> {
  let result: CheckResult = { fingerprint: null, notes: [], findings: [] };
  let subject: ChildSubject | undefined;
  // The check keeps its own deadline.
  const { stop } = await supervise<void, CheckProgress>(undefined, async ({ signal, onProgress }) => {
    const keepProgress = (progress: CheckProgress): void => {
      result = progress;
      onProgress(progress);
    };
    subject = input.connect(signal);
    try {
      if (flags.fingerprint) {
        const { fingerprint, note } = await checkOrders(subject, plan.budget, signal);
        result = { fingerprint, notes: note ? [note] : [], findings: [] };
      } else result = await check(subject, plan, { signal, onProgress: keepProgress });
    } catch (error) {
      throw asCommandError(error, input);
    } finally {
      await subject.close();
    }
  }).catch((error) => (error instanceof CommandError ? { stop: error } : Promise.reject(error)));
  return { result, subject, stop };
}

/** A file is meant to be sent, so it must name no folder of this machine. */
const forSending = (checked: Checked, { words }: CheckInput): Checked =>
  JSON.parse(JSON.stringify(checked), (_, value) =>
    typeof value === 'string' ? withoutPaths(value, words) : value,
  );

export async function runCheck(input: CheckInput, plan: CheckPlan, flags: RunFlags): Promise<void> {
  const { result, subject, stop } = await run(input, plan, flags);
  const { fingerprint, notes, findings } = result;
  const isPartial = stop !== undefined;
  const byOrders = fingerprint && isImmune(fingerprint.kind) ? 'clear' : 'unknown';
  const outcome = flags.fingerprint ? byOrders : outcomeOf(findings, isPartial);
  // Even a check that failed replaces the file, or the last run's report would be mistaken for this one's.
  if (stop?.exitCode === EXIT.badUsage && outcome !== 'problem' && !flags.out) throw stop;

  const checked: Checked = {
    ...{ fingerprint, notes, findings, isPartial, isUntimed: flags.fingerprint },
    ...{
      name: flags.name ?? subject?.className ?? input.name,
      isProgram: input.isProgram,
      source: input.source,
    },
    ...{ keyType: plan.keyType, requestedSizes: plan.keys, machine: describeMachine(), home: REPOSITORY },
  };
  // A file has no stderr, so it gives the reason for a stop as a note.
  const report = checkReport(
    forSending({ ...checked, notes: stop ? [...notes, stop.message] : notes }, input),
  );
  // A file has the module's text. In the JSON, the reproduction imports the module instead.
  const withImports = findings.map((finding) => ({
    ...finding,
    reproduction: [subject?.imports, finding.reproduction].filter(Boolean).join('\n'),
  }));
  const json = { partial: isPartial, fingerprint, notes, findings: withImports };
  await emit(report, json, flags, terminalReport(checked, { writesFile: flags.out !== undefined }));

  if (!stop) process.exitCode = EXIT_CODES[outcome];
  else if (outcome !== 'problem' || stop.exitCode === EXIT.interrupted) throw stop;
  else throw new CommandError(stop.message, EXIT.problemFound);
}
