import { JOBS, type JobName, type Reply } from './jobs.js';

const reply = (message: Reply): void => postMessage(message);

self.onmessage = async ({ data }: MessageEvent<{ name: JobName; input: never }>) => {
  try {
    reply({
      result: await JOBS[data.name](data.input, { onProgress: (progress: unknown) => reply({ progress }) }),
    });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
