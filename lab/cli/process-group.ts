// A child process together with all that it starts, none of which outlives the command.
import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process';
import { onExit } from 'signal-exit';

/** This many characters are kept from the start of stderr, and as many from its end. */
const STDERR_KEPT = 16_384;
const HAS_GROUPS = process.platform !== 'win32';

export class ProcessGroup {
  readonly child: ChildProcess;
  /** How the child ended, once its output has all arrived. Rejects if it could not be started. */
  readonly ended: Promise<string>;
  stderr = '';
  private isKilled = false;

  constructor([file, ...args]: string[], stdio: StdioOptions) {
    // Registered before the child exists, or a signal in between would leave the child running.
    const removeExitHandler = onExit(() => this.kill());
    // In a group of its own, Ctrl-C does not reach the child, so that is never mistaken for a crash.
    const child = spawn(file, args, { stdio, detached: HAS_GROUPS });
    this.child = child;
    child.stderr?.setEncoding('utf8').on('data', (text) => {
      const all = this.stderr + text;
      this.stderr = all.slice(0, STDERR_KEPT) + all.slice(STDERR_KEPT).slice(-STDERR_KEPT);
    });
    child.on('exit', () => {
      this.kill();
      // A process that left the group may hold the pipes open, which would delay the `close` event for ever.
      setTimeout(() => {
        for (const stream of child.stdio) stream?.destroy();
      }, 200).unref();
    });
    this.ended = new Promise<string>((resolve, reject) => {
      child.on('error', reject);
      child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).finally(removeExitHandler);
  }

  /** Kills whatever has not ended by itself after `graceMs`, and waits for it. */
  async stop(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.kill(), graceMs);
    await this.ended.catch(() => {});
    clearTimeout(timer);
  }

  private kill(): void {
    // There is no child if `spawn` threw.
    const pid = this.child?.pid;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
    } catch {
      // All of the group has ended already.
    }
  }
}
