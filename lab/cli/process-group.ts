// A child process together with all that it starts, none of which outlives the command.
import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';

const STDERR_TAIL = 16_384;
const HAS_GROUPS = process.platform !== 'win32';
/** Ctrl-C is the command's own business: it still has a report to print. */
const FATAL_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export class ProcessGroup {
  readonly child: ChildProcess;
  /** How the child ended, once its output has all arrived. Rejects if it could not be started. */
  readonly ended: Promise<string>;
  /** The end of what it wrote there. */
  stderr = '';
  private isKilled = false;

  constructor([file, ...args]: string[], options: SpawnOptions) {
    const kill = (): void => this.kill();
    const passOn = (signal: NodeJS.Signals): void => {
      kill();
      process.kill(process.pid, signal);
    };
    const forget = (): void => {
      process.off('exit', kill);
      for (const signal of FATAL_SIGNALS) process.off(signal, passOn);
    };
    // Before the child exists, or a signal in between would leave it running.
    for (const signal of FATAL_SIGNALS) process.once(signal, passOn);
    // In a group of its own, Ctrl-C does not reach it, so its death never passes for a crash.
    let child: ChildProcess;
    try {
      child = spawn(file, args, { ...options, detached: HAS_GROUPS });
    } catch (error) {
      forget();
      throw error;
    }
    this.child = child;
    child.stderr?.setEncoding('utf8').on('data', (text) => {
      this.stderr = (this.stderr + text).slice(-STDERR_TAIL);
    });
    process.on('exit', kill);
    child.on('exit', () => {
      kill();
      // A process that left the group may hold the pipes open, and with them the `close` event.
      setTimeout(() => {
        for (const stream of [child.stdout, child.stderr]) stream?.destroy();
      }, 200).unref();
    });
    this.ended = new Promise<string>((resolve, reject) => {
      child.on('error', reject);
      child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).finally(forget);
  }

  /** Kills whatever has not ended by itself after `graceMs`, and waits for it. */
  async stop(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.kill(), graceMs);
    await this.ended.catch(() => {});
    clearTimeout(timer);
  }

  kill(): void {
    const { pid } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
    } catch {
      // All of it has ended already.
    }
  }
}
