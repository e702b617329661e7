// How steady the first chart's slowdown is, and the main thread's longest task in each part of a visit.
// Every visit has a newly started browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { launch } from '../scripts/find-browser.js';

const CORES = ['idle', 'busy', 'idle', 'busy', 'idle', 'busy'];
const WIDTHS = [1280, 360];
/** The browser reports no shorter task. */
const LONG_MS = 50;
/** A new browser is busy with itself for a while. */
const BROWSER_START_MS = 1500;

const server = createServer(sirv(fileURLToPath(new URL('../dist/web', import.meta.url))));
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/`;

// Plain DOM calls, since the driver's selectors bring a large script, whose tasks would count as the page's.
function installHelpers() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  const pause = () => new Promise((resume) => setTimeout(resume, 100));
  window.act = async (selector, value) => {
    const element = document.querySelector(selector);
    element.scrollIntoView({ block: 'center' });
    if (value === undefined) element.click();
    else element.value = value;
    for (const type of value === undefined ? [] : ['input', 'change']) element.dispatchEvent(new Event(type));
    await window.settle();
  };
  window.settle = async () => {
    do await pause();
    while (document.querySelector('[aria-busy=true]'));
    const settledAt = performance.now();
    await pause();
    return settledAt;
  };
  window.takeLongest = () => Math.max(0, ...tasks.splice(0).map(({ duration }) => duration));
}

const ACTIONS = {
  'first chart’s controls': [
    ['[name=formula]'],
    ['[name=scale]', 'log'],
    ['[value=per-table]'],
    ['.presets > :nth-of-type(3)'],
    ['.presets > :nth-of-type(4)'],
  ],
  'the other sections': [
    ['#why figure'],
    ['#scrubber', 430],
    ['#why [value=global]'],
    ['.humps'],
    ['#survey button:nth-of-type(2)'],
    ['#survey button'],
    ['#survey-zig button'],
    ['#slopes'],
    ['.schemes > :nth-of-type(3)'],
    ['#one-insert'],
    ['#force-resize'],
    ['#step-end'],
    ['#spread'],
    ['#sweep'],
    ['#sweep-load', 0.5],
    ['#zeek'],
    ['#matrix'],
    ['.recordings > :last-child'],
    ['#hashes-example'],
    ['#install'],
  ],
};

async function visit(width, use) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    await page.addInitScript(installHelpers);
    await page.waitForTimeout(BROWSER_START_MS);
    await page.goto(url);
    return await use(page);
  } finally {
    await browser.close();
  }
}

async function readFirstChart(page) {
  const settledMs = await page.evaluate('settle()');
  const text = await page.evaluate(() => document.querySelector('#hump .summary').textContent);
  return {
    slowdown: Number(text.match(/([\d.]+) times/)[1]),
    rounds: Number(text.match(/(\d+) rounds/)?.[1] ?? 1),
    'settled, ms': Math.round(settledMs),
  };
}

async function tour(page) {
  const longest = {};
  const record = async (part) => {
    await page.evaluate('settle()');
    longest[part] = await page.evaluate('takeLongest()');
  };
  await record('load');
  for (const [part, actions] of Object.entries(ACTIONS)) {
    for (const action of actions) await page.evaluate((args) => window.act(...args), action);
    await record(part);
  }
  await page.setViewportSize({ width: 700, height: 800 });
  await record('a new width');
  await page.goto(`${url}gallery.html`);
  await record('gallery');
  return longest;
}

const readings = [];
for (const core of CORES) {
  const spinner = core === 'busy' ? spawn(process.execPath, ['-e', 'for (;;);']) : undefined;
  const reading = await visit(WIDTHS[0], readFirstChart).finally(() => spinner?.kill());
  readings.push({ 'another core': core, ...reading });
}
const slowdowns = readings.map(({ slowdown }) => slowdown);
const range = Math.max(...slowdowns) / Math.min(...slowdowns);
console.log('\nPage: the first chart, which should settle within 4,000 ms of the request.');
console.table(readings);
console.log(`The highest slowdown is ${range.toFixed(2)} times the lowest, and should be at most 1.5 times.`);

const longest = {};
for (const width of WIDTHS) {
  for (const [part, ms] of Object.entries(await visit(width, tour)))
    longest[part] = { ...longest[part], [`${width} px`]: ms < LONG_MS ? `under ${LONG_MS}` : Math.round(ms) };
}
server.close();
console.log('\nPage: the longest task in ms, which should be at most 100.');
console.table(longest);
