import { JOBS, type JobName, type WorkerReply } from './jobs.js';

/** Progress is reported at most this often, since drawing it slows the page and a timed run. */
const REPORT_MS = 100;

const reply = (message: WorkerReply): void => postMessage(message);
let nextReport = 0;

function onProgress(progress: unknown): void {
  if (performance.now() < nextReport) return;
  reply({ progress });
  nextReport = performance.now() + REPORT_MS;
}

self.onmessage = async ({ data }: MessageEvent<{ name: JobName; input: never }>) => {
  try {
    reply({ result: await JOBS[data.name](data.input, { onProgress }) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
