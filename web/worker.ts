import { JOBS, type JobName, type Reply } from './jobs.js';

/** The page draws every report, which takes time from it and from a timed run. */
const REPORT_MS = 100;

const reply = (message: Reply): void => postMessage(message);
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
