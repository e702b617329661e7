import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { command } from '../command.js';

async function serve() {
  const { child } = command('serve --port 0');
  onTestFinished(() => child.kill());
  const [port] = /(?<=127\.0\.0\.1:)\d+/.exec(await once(child.stdout, 'data'));
  return { port, pid: child.pid };
}

test.runIf(existsSync('/proc/self/fd'))('clients that hang up leave no file open', async () => {
  const { port, pid } = await serve();
  const openFiles = () => readdirSync(`/proc/${pid}/fd`).length;
  const before = openFiles();
  for (let client = 0; client < 40; client++) {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    const requests = 'GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(1 + (client % 3));
    await new Promise((sent) => socket.write(requests, sent));
    socket.destroy();
  }
  const last = connect(port, '127.0.0.1');
  last.write('GET / HTTP/1.0\r\n\r\n');
  await once(last.resume(), 'close');
  await expect.poll(openFiles, { timeout: 10_000 }).toBeLessThan(before + 3);
});

test('an odd request gets an answer, and the server stays up', async () => {
  const { port } = await serve();
  async function statusOf(start, header = 'Accept: */*') {
    const socket = connect(port, '127.0.0.1');
    socket.write(`${start} HTTP/1.1\r\nHost: localhost\r\n${header}\r\n\r\n`);
    const [answer = ''] = await Promise.race([once(socket, 'data'), once(socket, 'end')]);
    socket.destroy();
    return Number(String(answer).split(' ')[1]);
  }
  for (const range of ['10-5', '-', '9999999-', 'a-b', '0-1,5-9'])
    expect(await statusOf('GET /', `Range: bytes=${range}`)).toBe(200);
  for (const start of [
    'GET /%',
    'GET /%00',
    'GET /index.html/x',
    `GET /${'a'.repeat(5000)}`,
    'GET /assets',
    'GET /../cli.js',
    'NONSENSE',
    'CONNECT localhost:1',
  ])
    expect([400, 404], start).toContain(await statusOf(start));
  expect(await statusOf('GET /')).toBe(200);
});
