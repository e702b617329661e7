// Checks a module or a program, reports however that ends, and sets the exit code.
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { version } from '../../package.json';
import { type CheckProgress, check, checkOrders } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import type { CheckPlan } from '../check/options.js';
import { outcomeOf } from '../check/report/answer.js';
import type { Source } from '../check/report/repeat.js';
import { type Checked, checkReport } from '../check/report/report.js';
import { RequestFailure, type Subject, UnfitSubject } from '../check/subjects/subject.js';
import { isImmune } from '../fingerprint/fingerprint.js';
import { CommandError, EXIT } from './exit.js';
import { emit, type OutputFlags } from './output.js';
import { withoutPaths } from './private-paths.js';
import { supervise } from './supervise.js';

declare const REPOSITORY: string;

const EXIT_CODES = { problem: EXIT.problemFound, unknown: EXIT.incomplete, clear: EXIT.done };

/** A table in another process. */
export interface Checkee {
  subject: Subject;
  /** Once it has started: the name of its class, and the imports that a reproduction in JavaScript needs. */
  describe(): { name?: string; imports?: string };
  /** Resolves once the process has gone. */
  close(): Promise<void>;
}

export interface Target {
  /** A module's path, or a program's command. */
  words: string[];
  isProgram: boolean;
  /** For a report, unless the user or the table has a better one. */
  name: string;
  source?: Source;
  start(signal: AbortSignal): Checkee;
}

export type RunFlags = OutputFlags & { fingerprint?: boolean; name?: string };

function describeMachine(): string {
  const hardware = `${cpus()[0]?.model.trim() || arch()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}; ${type()} ${release()} on ${arch()}. Checked by robin-hood-lab ${version} under Node ${process.versions.node}.`;
}

function asCommandError(error: unknown, { words }: Target): unknown {
  if (error instanceof UnfitSubject) return new CommandError(`${words[0]}: ${error.message}`);
  if (!(error instanceof RequestFailure)) return error;
  return new CommandError(error.message, error.kind === 'timeout' ? EXIT.incomplete : EXIT.badUsage);
}

/** All that was found before the check ended or was stopped. */
interface Run extends CheckResult {
  name?: string;
  imports?: string;
  stop?: CommandError;
}

async function run(target: Target, plan: CheckPlan, flags: RunFlags): Promise<Run> {
  let found: Run = { fingerprint: null, notes: [], findings: [] };
  const keep = ({ fingerprint, notes, findings }: CheckResult): void => {
    found = { ...found, fingerprint, notes, findings };
  };
  // The check keeps its own deadline.
  const { stop } = await supervise<void, CheckProgress>(undefined, async ({ signal, onProgress }) => {
    const checkee = target.start(signal);
    try {
      const { subject } = checkee;
      if (flags.fingerprint) {
        const { fingerprint, note } = await checkOrders(subject, plan.budget, signal);
        return keep({ fingerprint, notes: note ? [note] : [], findings: [] });
      }
      const follow = (progress: CheckProgress): void => {
        keep(progress);
        onProgress(progress);
      };
      keep(await check(subject, plan, { signal, onProgress: follow }));
    } catch (error) {
      throw asCommandError(error, target);
    } finally {
      found = { ...found, ...checkee.describe() };
      await checkee.close();
    }
  }).catch((error) => (error instanceof CommandError ? { stop: error } : Promise.reject(error)));
  return { ...found, stop };
}

/** The same for other eyes: a file has no path of this machine, and its reproduction needs no import of ours. */
const forSending = (checked: Checked, { words }: Target): Checked =>
  JSON.parse(JSON.stringify(checked), (_, value) =>
    typeof value === 'string' ? withoutPaths(value, words) : value,
  );

export async function runCheck(target: Target, plan: CheckPlan, flags: RunFlags): Promise<void> {
  const { fingerprint, notes, findings, name, imports, stop } = await run(target, plan, flags);
  const byOrders = fingerprint && isImmune(fingerprint.kind) ? 'clear' : 'unknown';
  const outcome = flags.fingerprint ? byOrders : outcomeOf(findings, stop !== undefined);
  // Even a check that failed replaces the file, or the last run's report would pass for this one's.
  if (stop?.exitCode === EXIT.badUsage && outcome !== 'problem' && !flags.out) throw stop;
  const checked: Checked = {
    ...{ fingerprint, notes, findings, keyType: plan.keyType, machine: describeMachine(), home: REPOSITORY },
    ...{ name: flags.name ?? name ?? target.name, isProgram: target.isProgram, source: target.source },
    ...{ isPartial: stop !== undefined, isUntimed: flags.fingerprint },
  };
  const local = findings.map((finding) => ({
    ...finding,
    reproduction: [imports, finding.reproduction].filter(Boolean).join('\n'),
  }));
  const report = {
    ...checkReport(forSending({ ...checked, notes: stop ? [...notes, stop.message] : notes }, target)),
    brief: checkReport({ ...checked, findings: local }).brief,
  };
  await emit(report, { partial: checked.isPartial, fingerprint, notes, findings: local }, flags);

  if (!stop) process.exitCode = EXIT_CODES[outcome];
  else if (outcome !== 'problem' || stop.exitCode === EXIT.interrupted) throw stop;
  else throw new CommandError(stop.message, EXIT.problemFound);
}
