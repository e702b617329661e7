import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { withoutPaths } from '../../lab/cli/private-paths.js';

vi.mock('node:os', () => ({ homedir: () => '/home/alice' }));

test.each([
  ['a file that exists', `at ${resolve('tests/check/program.js')}:3`, 'at ./program.js:3'],
  ['a file in the working folder that has gone', `at ${resolve('old/main.rs')}:3`, 'at ./old/main.rs:3'],
  ['a file in the home folder that has gone', 'at /home/alice/old/main.rs:3', 'at ./old/main.rs:3'],
  ['the URL of such a file', 'at file:///home/alice/old/main.js:3', 'at ./old/main.js:3'],
  ['a path in the command', 'node tests/check/program.js', 'node ./program.js'],
  ['a system file', '#!/usr/bin/env node', '#!/usr/bin/env node'],
])('a report keeps no private folder of %s', (_, text, shown) => {
  expect(withoutPaths(text, ['node', 'tests/check/program.js'])).toBe(shown);
});
