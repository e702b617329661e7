import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import sirv from 'sirv';
import { InputError, readCount } from '../input.js';

const HOST = '127.0.0.1';
const USUAL_PORT = 4816;

/** sirv leaves a file open when its client hangs up, and lets a failed read end the process. */
function closeWith(socket: Socket, file: Readable): void {
  const close = (): void => void file.destroy();
  file.on('error', () => socket.destroy()).once('close', () => socket.off('close', close));
  // A client may have any number of requests under way.
  socket.setMaxListeners(0).once('close', close);
}

async function serve(flags: { port?: string }): Promise<void> {
  const port = flags.port === undefined ? USUAL_PORT : readCount('port', flags.port, 0, 65535);
  // `dev` reads the folder on each request, so a rebuilt page needs no restart.
  const sendFile = sirv(fileURLToPath(new URL('web', import.meta.url)), { dev: true });
  const server = createServer((request, response) => {
    // No file is large enough to need ranges, and sirv trusts the ones that it is asked for.
    request.headers.range = undefined;
    response.once('pipe', (file) => closeWith(request.socket, file));
    try {
      sendFile(request, response);
    } catch {
      response.statusCode = 400;
      response.end();
    }
  });
  server.on('connect', (_request, socket) =>
    socket.on('error', () => {}).end('HTTP/1.1 400 Bad Request\r\n\r\n'),
  );
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (flags.port !== undefined)
      throw new InputError('port', `a free port, or 0 for any (${code})`, flags.port);
    await once(server.listen(0, HOST), 'listening');
  }
  console.log(`The lab is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)`);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description(`serve the page on ${HOST}`)
    .option('--port <port>', `0 for any free one (default: ${USUAL_PORT}, or a free one)`)
    .action(serve);
}
