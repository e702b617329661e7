/**
 * Long work, as a generator that yields its progress every few milliseconds.
 * Tasks compose with `yield*`, and `perform` alone deals with the event loop.
 */
export type Task<Result, P = Progress> = Generator<P, Result, void>;

/** A task that also waits for input. */
export type WaitingTask<Result, P = Progress> = AsyncGenerator<P, Result, void>;

/** How far some work has come. */
export interface Progress {
  /** From 0 to 1. */
  fraction: number;
}

/** How a caller follows and stops long work. */
export interface Controls<P = Progress> {
  /** Aborting rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called about 30 times a second, outside any timed stretch. */
  onProgress?: (progress: P) => void;
}

/** Resolves in a new task of the event loop, so that painting, input and signals come first. */
const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

const PAUSE_EVERY_MS = 30;

export async function perform<Result, P>(
  task: Task<Result, P> | WaitingTask<Result, P>,
  controls: Controls<P> = {},
): Promise<Result> {
  const { signal, onProgress } = controls;
  signal?.throwIfAborted();
  // The first step is always reported, so that even short work shows some progress.
  for (let nextPause = 0; ; ) {
    const step = await task.next();
    if (step.done) return step.value;
    if (performance.now() < nextPause) continue;
    // Most steps are never reported, so tasks put costly fields behind getters. The spread evaluates them.
    onProgress?.({ ...step.value });
    await nextTask();
    signal?.throwIfAborted();
    nextPause = performance.now() + PAUSE_EVERY_MS;
  }
}

/** Runs a task as part of another, which reports progress in its own terms. */
export function* reporting<Result, P, Q>(
  task: Task<Result, P>,
  convert: (progress: P) => Q,
): Task<Result, Q> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield convert(step.value);
  }
}
