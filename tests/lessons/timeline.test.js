import { expect, test } from 'vitest';
import { Timeline } from '../../lab/lessons/timeline.js';
import { HOME_RULES, readKeys } from '../../lab/lessons/typed-keys.js';

/** The keys of both tables up to the last full slot, after the latest step. */
const keysOf = ({ moments }) =>
  moments.at(-1).steps.map(({ board }) =>
    board
      .map((resident) => resident?.key ?? '')
      .join()
      .replace(/,+$/, ''),
  );

function wordsOf(timeline, operation, text) {
  const start = timeline.moments.length;
  timeline.operate(operation, readKeys(text, 99));
  return timeline.moments.slice(start).map(({ steps }) => steps[1].text);
}

test('an exam question, step by step', () => {
  const timeline = new Timeline('modulo');
  timeline.operate('insert', ['1', '2']);
  expect(timeline.moments.map(({ label }) => label).join()).toBe(
    'Insert 1, key 1 of 2,Insert 1, key 1 of 2,Insert 2, key 2 of 2,Insert 2, key 2 of 2,Insert 2 keys',
  );
  expect(wordsOf(timeline, 'insert', '33')).toEqual([
    '33 mod 32 = 1, so slot 1 is its home.',
    'Slot 1 is full: “1” is at displacement 0, “33” at 0. “33” moves on.',
    'Swap: “2” is at displacement 0, “33” at 1. “33” takes slot 2, and “2” moves on.',
    'Slot 3 is empty. “2” takes it, at displacement 1. The insert cost 3 probes.',
  ]);
  expect(timeline.moments.at(-1).label).toBe('Insert 33, step 4 of 4');
  expect(keysOf(timeline)).toEqual([',1,2,33', ',1,33,2']);
  expect(wordsOf(timeline, 'find', '65').at(-1)).toBe(
    '“2” sits at displacement 1. “65”, at 2 by now, would have taken this slot, so it is not in the table.',
  );
  expect(wordsOf(timeline, 'find', '2').at(-1)).toBe('Slot 3 holds “2”: found, at displacement 1.');
  expect(wordsOf(timeline, 'delete', '1')).toContain(
    'Backward shift: “2” moves from slot 3 to slot 2, nearer to its home.',
  );
  expect(keysOf(timeline)).toEqual([',33,2', ',33,2']);
});

test('a list ends with what became of all its keys', () => {
  const timeline = new Timeline('modulo');
  timeline.operate('insert', ['1']);
  expect(wordsOf(timeline, 'insert', '1-9, 2').at(-1)).toMatch(
    /^Present already: 1\. Inserted: 2, 3, 4, 5, 6, 7 and 2 more\./,
  );
  expect(wordsOf(timeline, 'delete', '2 10 2').at(-1)).toMatch(/^Deleted: 2\. Not in the table: 10\./);
});

test('there is room for 57 different keys', () => {
  const timeline = new Timeline('modulo');
  timeline.operate('insert', readKeys('1-56', 99));
  expect(['1, 57, 57', '57, 58'].map((text) => timeline.hasRoomFor(readKeys(text, 99)))).toEqual([
    true,
    false,
  ]);
});

test('keys that an example adds by itself are announced, once', () => {
  const timeline = new Timeline('modulo');
  for (let i = 0; i < 2; i++) timeline.collidingKey();
  for (let i = 0; i < 2; i++) timeline.resizingKey();
  expect(timeline.moments.map(({ steps }) => steps[0].text)).toEqual([
    'A collision needs a full slot, so this adds 1 key first: 32.',
    expect.stringMatching(/^A resize needs a table at its limit, so this adds 27 keys first: .* and 21 more/),
  ]);
});

test.each(HOME_RULES)('the examples show what they promise, with %s homes', (rule) => {
  const timeline = new Timeline(rule);
  expect(wordsOf(timeline, 'insert', timeline.collidingKey())[1]).toMatch(/is full/);
  expect(wordsOf(timeline, 'insert', timeline.resizingKey())[0]).toMatch(/limit of 28 keys in 32 slots/);
  const { board } = timeline.moments.at(-1).steps[0];
  expect(board.slice(32).filter(Boolean).length).toBeGreaterThan(10);
  expect(timeline.resizingKey()).toBeUndefined();

  const example = new Timeline(rule);
  example.open([0, 0, 2, 1, 1]);
  const homesAt = (at) =>
    example.moments.at(at).steps.map(({ board }) => board.map((key) => key?.home).join(''));
  expect([homesAt(0), homesAt(-1)]).toEqual([
    ['0021', '0012'],
    ['00211', '00112'],
  ]);
});

test.each(HOME_RULES)('a key collides at the load limit too, with %s homes', (rule) => {
  const timeline = new Timeline(rule);
  timeline.resizingKey();
  expect(wordsOf(timeline, 'insert', timeline.collidingKey()).join()).toMatch(/Resize.*is full/);
});

test('a timeline that is cut at any moment has the keys and the slots that were shown', () => {
  const timeline = new Timeline('modulo');
  timeline.operate('insert', readKeys('1-3, 33, 65, 31, 63', 99));
  timeline.operate('delete', ['1', '31']);
  timeline.operate('insert', [timeline.resizingKey(), '1']);
  const contents = ({ board }) => [board.length, board.flatMap((resident) => resident?.key ?? []).sort()];
  for (const [position, { steps }] of timeline.moments.entries()) {
    // In the middle of a swap or a delete, one table is ahead of the other.
    if (String(contents(steps[0])) !== String(contents(steps[1]))) continue;
    const earlier = timeline.until(position);
    earlier.operate('find', ['7']);
    expect(earlier.moments.at(-1).steps.map(contents)).toEqual(Array(2).fill(contents(steps[0])));
  }
});
