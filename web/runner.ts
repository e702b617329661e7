import type { Progress } from '../lab/task.js';
import { button, create } from './dom.js';
import { update } from './failure.js';
import type { JobInput, JobName, JobProgress, JobResult, WorkerReply } from './jobs.js';

interface WorkerJob<Name extends JobName> {
  name: Name;
  input: JobInput<Name>;
  /** A timed job has the machine to itself: the others wait, and start over after it. */
  isTimed?: boolean;
  onProgress?(progress: JobProgress<Name>): void;
  onResult(result: JobResult<Name>): void;
}

const WAITING = 'Waiting for the first chart’s timed run to end…';

const runners: Runner[] = [];

const isTiming = (): boolean => runners.some(({ job }) => job?.isTimed);

/** Does one section's work in a worker, one job at a time, and shows how it goes. */
export class Runner {
  job: WorkerJob<JobName> | undefined;
  private worker: Worker | undefined;
  private readonly bar = create('progress', { max: 1, value: 0, ariaLabel: 'Progress' });
  private readonly message = create('div', { className: 'message', role: 'status', tabIndex: -1 });

  constructor(private readonly root: HTMLElement) {
    root.prepend(this.bar, this.message);
    runners.push(this);
  }

  /** Cancels the job under way. */
  start<Name extends JobName>(job: WorkerJob<Name>): void {
    this.halt();
    this.say('');
    this.bar.value = 0;
    this.setJob(job as WorkerJob<JobName>);
  }

  stop(): void {
    this.halt();
    this.setJob(undefined);
  }

  say(text: string, ...actions: HTMLElement[]): void {
    // The focus would be lost if it were on a button that is about to be removed.
    if (this.message.contains(document.activeElement)) this.message.focus({ preventScroll: true });
    this.message.replaceChildren(...(text ? [create('p', {}, text), ...actions] : []));
  }

  private setJob(job: WorkerJob<JobName> | undefined): void {
    this.job = job;
    this.root.ariaBusy = String(job !== undefined);
    for (const runner of runners) {
      const mustWait = isTiming() && runner.job !== undefined && !runner.job.isTimed;
      if (runner.root.classList.contains('waiting') && !mustWait) runner.say('');
      runner.root.classList.toggle('waiting', mustWait);
      if (mustWait) {
        runner.halt();
        runner.say(WAITING);
      } else if (runner.job && !runner.worker) runner.launch(runner.job);
    }
  }

  private halt(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private launch(job: WorkerJob<JobName>): void {
    const fail = (cause: string): void => {
      this.stop();
      this.say(
        `The work failed: ${cause}`,
        button('Try again', () => this.start(job)),
      );
    };
    let worker: Worker;
    try {
      worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    } catch (error) {
      fail((error as Error).message);
      return;
    }
    this.worker = worker;
    const receive = (reply: WorkerReply): void => {
      if (this.worker !== worker) return;
      if ('failure' in reply) fail(reply.failure);
      else if ('result' in reply) {
        this.stop();
        job.onResult(reply.result as JobResult<JobName>);
      } else {
        this.bar.value = (reply.progress as Progress).fraction;
        job.onProgress?.(reply.progress as JobProgress<JobName>);
      }
    };
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => update(this.root, () => receive(data));
    worker.onerror = (event) => {
      event.preventDefault();
      update(this.root, () => receive({ failure: event.message || 'the worker could not be loaded.' }));
    };
    worker.postMessage({ name: job.name, input: job.input });
  }
}
