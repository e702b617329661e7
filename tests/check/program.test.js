import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { check } from '../../lab/check/check.js';
import { programSubject } from '../../lab/cli/check-program.js';
import { command, scratchFolder } from '../command.js';
import { isRunning } from './is-running.js';

const cwd = scratchFolder();
const program = (...args) => [process.execPath, resolve('tests/check/program.js'), ...args];
const exec = (words, flags = '--workload copy') =>
  command(['check', '--json', ...flags.split(' ').filter(Boolean), '--exec', '--', ...words], { cwd });
const shell = (script) => ['sh', '-c', script];

test.concurrent.each([
  ['1', 'linear', 0],
  ['1.5', 'superlinear', 1],
  ['2', 'quadratic', 1],
])('growth as size^%s is %s, with exit code %d', async (exponent, verdict, exitCode) => {
  const { code, stdout } = await exec(program(exponent));
  expect([code, JSON.parse(stdout)]).toMatchObject([
    exitCode,
    { format: 1, partial: false, findings: [{ workload: 'copy', verdict, hasDefect: false }] },
  ]);
});

test.concurrent('the JSON has the fields that the manual lists', async () => {
  const [finding] = JSON.parse((await exec(program('2'))).stdout).findings;
  const manual = readFileSync('docs/check.md', 'utf8').split('## JSON')[1].split('\n## ')[0];
  expect(manual.match(/(?<=^\| [^|]*`)\w+(?=`)/gm).sort()).toEqual(Object.keys(finding).sort());
  expect(finding.points[0]).toEqual({
    keys: 4672,
    ms: expect.any(Number),
    controlMs: expect.closeTo(0.4672, 4),
  });
});

test.concurrent('--keys times the user’s sizes too, and a slow one fails the check', async () => {
  const slowAt3M =
    "if (keys === 3e6 && arm === 'iterated') answer = answer.map((ns, i) => (i ? 6 * ns : ns))";
  const { code, stdout } = await command([
    'check',
    '--keys',
    '500,000, 3M',
    '--keys',
    '7k',
    '--workload',
    'copy',
    '--exec',
    '--',
    ...program('1', slowAt3M),
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/Your sizes.*copy +7,000 .* 2\.0×\ncopy +500,000 .* 2\.0×\ncopy +3,000,000 .* 12×/s);
});

test.concurrent('a wrong size is a defect, which the reproduction shows', async () => {
  const { code, stdout } = await exec(
    program('1', "if (keys > 99 && workload === 'merge') answer[0]--"),
    '--workload merge',
  );
  const [{ hasDefect, reason, reproduction }] = JSON.parse(stdout).findings;
  expect([code, hasDefect, reason]).toEqual([1, true, expect.stringMatching(/9,343 keys instead of 9,344/)]);
  expect(execSync(reproduction, { encoding: 'utf8' })).toMatch(/^9343 \d+\n9343 \d+\n$/);
});

test.concurrent('a skipped workload is left out, unless it was asked for', async () => {
  const words = program('2', "if (workload !== 'drain') return ['skip']");
  expect(JSON.parse((await exec(words, '--workload all')).stdout).findings).toMatchObject([
    { workload: 'drain' },
  ]);
  expect(await exec(words)).toMatchObject({ code: 2, stderr: expect.stringContaining('It skips copy') });
});

test.concurrent.each([
  ['is missing', ['./nowhere'], /nowhere cannot be started: it was not found$/m],
  ['is quoted with its argument', ['python3 check.py'], /not found.*without quotes/],
  ['is under a file', [`${resolve('package.json')}/x`], /^error: .* not a folder\n$/],
  ['is a folder', [cwd], /not an executable file/],
  [
    'dies',
    shell('read a; echo no table >&2; exit 7'),
    /exit code 7.* "copy iterated 8 8 2".*stderr:\n +no table/s,
  ],
  [
    'dies later',
    program('1', "if (keys > 99) throw 'full'"),
    /exit code 1.* "copy \w+ 4672 4672 1168".*full/s,
  ],
  [
    'dies with a long stack trace',
    shell('read a; (echo no method; seq 20000) >&2; exit 1'),
    /stderr:\n +no method\n +1\n.*\n +…\n.* 20000\n$/s,
  ],
  ['says hello', shell('read a; echo hello; cat'), /must answer .* 2 times.*It printed:\n +hello/s],
  ['gives too few times', program('1', 'answer.pop()'), /must answer/],
  ['gives fractions', program('1', 'answer[1] = 0.5'), /whole nanoseconds/],
  ['floods with lines', ['yes'], /more than one line/],
  ['floods one line', shell('yes | tr -d "\\n"'), /flooded/],
  ['prints escapes', shell('read a; printf "\\033[2J\\n"; cat'), /\ufffd\[2J/],
])('a program that %s gets one short message', async (_, words, message) => {
  const { code, stderr } = await exec(words);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr.length).toBeLessThan(1000);
});

const ORDER = "if (workload === 'order')";

test.concurrent('a program that answers "order" has a fingerprint, and one that skips it a note', async () => {
  const sorted = `${ORDER} return [keys, steps].flatMap((count) => first(count).sort((a, b) => a % 512 - b % 512))`;
  expect(JSON.parse((await exec(program('2', sorted))).stdout)).toMatchObject({
    fingerprint: { kind: 'shared' },
    notes: [],
  });
  expect(JSON.parse((await exec(program('2'))).stdout)).toMatchObject({
    fingerprint: null,
    notes: [expect.stringContaining('skips the request "order"')],
  });
});

/** Runs in this process, which saves starting the command. */
async function checkHere(words) {
  const subject = programSubject(words, new AbortController().signal);
  return check(subject, { budget: 600, keys: [] }).finally(subject.close);
}

test.concurrent.each([
  ['too few keys', 'return first(keys)', /800 keys of both tables, or "skip", but gave 400 numbers/],
  ['foreign keys', 'return first(keys + steps)', /target’s order/],
  ['a flood', 'return Array(1e5).fill(1e9)', /flooded/],
  ['a key on each line', "return [first(keys).join('\\n')]", /more than one line/],
  ['its death', 'process.exit(9)', /exit code 9/],
])('a program that answers "order" with %s is checked without it', async (_, answer, note) => {
  expect(await checkHere(program('2', `${ORDER} ${answer}`))).toMatchObject({
    fingerprint: null,
    notes: [expect.stringMatching(note)],
    findings: [{ verdict: 'quadratic' }, { verdict: 'quadratic' }],
  });
});

test.concurrent('a bulk operation is timed, and a bad answer about it changes no verdict', async () => {
  const bulk =
    "if (workload === 'bulk-copy') return [keys, 700 * keys]; if (workload === 'bulk-merge') return [1, 1]";
  const { notes, findings } = await checkHere(program('2', bulk));
  expect(findings).toMatchObject([
    { verdict: 'quadratic', bulkSlowdown: expect.closeTo(7), sweep: { length: 16 } },
    { verdict: 'quadratic', bulkSlowdown: null, hasDefect: false },
  ]);
  expect(notes.at(-1)).toMatch(/bulk merge was not timed.* held 1 key/);
});

test.concurrent('a program that dies only in iteration order has this bug', async () => {
  const { code, stdout } = await exec(
    program('1', "if (arm === 'iterated' && steps > 99) throw 'long probe'"),
  );
  expect([code, JSON.parse(stdout).findings]).toMatchObject([
    1,
    [{ keys: 4672, hasDefect: true, cause: 'order', reason: expect.stringContaining('long probe') }],
  ]);
});

test.concurrent('a program that never answers ends at the budget, with what it printed', async () => {
  const { code, stdout, stderr } = await exec(shell('read a; printf "8 1"; sleep 600'), '--budget 2');
  expect([code, JSON.parse(stdout).partial]).toEqual([3, true]);
  expect(stderr).toMatch(/hung .*It printed:\n +8 1.* flush it/s);
});

test.concurrent('a problem that was found stays found when the program then dies', async () => {
  const { code, stdout, stderr } = await exec(
    program('2', "if (workload === 'merge' && keys > 8) throw 'full'"),
    '',
  );
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    { partial: true, findings: [{ verdict: 'quadratic' }] },
  ]);
  expect(stderr).toContain('full');
});

test.concurrent('the report has the name, the source and a reproduction that runs beside it', async () => {
  const source = resolve('tests/check/program.js');
  await command(
    ['check', '--name', '<b>Mine', '--source', source, '--out', 'sent.md', '--exec', '--', ...program('2')],
    { cwd },
  );
  const report = readFileSync(join(cwd, 'sent.md'), 'utf8');
  expect(report).toMatch(/^# \\<b\\>Mine: copy and merge are quadratic\n.*The keys came.*uint64_t seeded/s);
  expect(report).not.toContain(resolve('.'));
  const [, file, text, run] = /Save it as (\S+) .*?```js\n(.*?)\n```\n.*```sh\n(.*?)```/s.exec(report);
  expect(`${text}\n`).toBe(readFileSync(source, 'utf8'));
  writeFileSync(join(cwd, file), text);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  expect(execSync(run, { cwd, encoding: 'utf8' })).toMatch(/^\d+ \d+\n\d+ \d+\n$/);
});

test.concurrent('a program does not outlive a signal that comes while it is being started', async () => {
  const code = `import processes from 'node:child_process';
    import { writeFileSync } from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { spawn } = processes;
    processes.spawn = (...args) => {
      const child = spawn(...args);
      writeFileSync(${JSON.stringify(join(cwd, 'early'))}, String(child.pid));
      process.kill(process.pid, 'SIGTERM');
      return child;
    };
    syncBuiltinESMExports();`;
  const env = {
    PATH: process.env.PATH,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}`,
  };
  await command('check --exec -- sleep 30', { env });
  const pid = Number(readFileSync(join(cwd, 'early'), 'utf8'));
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), { timeout: 10_000 });
});

test.concurrent.each([
  ['SIGINT', 130],
  ['SIGTERM', null],
])('nothing that a program started outlives %s', async (signal, code) => {
  const running = exec(shell(`sleep 600 & echo $! > ${signal}; wait`));
  const pid = () => Number(readFileSync(join(cwd, signal), 'utf8'));
  await vi.waitFor(() => expect(pid()).toBeGreaterThan(0), { timeout: 30_000 });
  running.child.kill(signal);
  // A second Ctrl-C comes at once under `npm run`.
  setTimeout(() => running.child.kill(signal), 10);
  expect((await running).code).toBe(code);
  await vi.waitFor(() => expect(isRunning(pid())).toBe(false), { timeout: 10_000 });
});

test.concurrent.each([
  ['check --exec', /needs a command/],
  ['check --exec --key-type string -- sh', /--template LANGUAGE --key-type string/],
  ['check --fingerprint --workload copy --exec -- sh', /cannot be used with/],
  ['check --keys 5 --exec -- sh', /--keys must be a whole number from 1,000/],
  ['check --keys 5k --fingerprint --exec -- sh', /cannot be used with/],
  ['check --source /bin/sh --exec -- sh', /--source must be the program’s text/],
  ['check --source nowhere.rs --exec -- sh', /nowhere.rs/],
  ['check --template nim --key-type float', /--key-type must be one of int32, string/],
  ['check --hashes x --key-type string', /cannot be used with/],
  ['check --template cobol', /rust, cpp, java, go/],
])('"%s" is refused', async (words, message) => {
  expect(await command(words)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.concurrent.each([
  ['check --template nim', 'type Key = int'],
  ['check --template nim --key-type string', 'type Key = string'],
])('"%s" prints a program with "%s"', async (words, line) => {
  expect(await command(words)).toMatchObject({ code: 0, stdout: expect.stringContaining(`\n${line}\n`) });
});

test('a flag of check among the arguments of the program gets a note', async () => {
  const { stderr } = await command('check --exec -- ./nowhere --budget 2');
  expect(stderr).toMatch(/^note: --budget goes to the program/);
});
