// The main thread's longest task in each part of a visit, every time in a newly started browser.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { launch } from '../scripts/find-browser.js';
import { median } from './measure.js';

const VISITS = 10;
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
    ['.presets > :nth-of-type(2)'],
    ['.presets > :nth-of-type(3)'],
  ],
  'the other sections': [
    ['#why figure'],
    ['#scrubber', 430],
    ['#one-insert'],
    ['#force-resize'],
    ['#step-end'],
    ['#spread'],
    ['#sweep'],
    ['#sweep-load', 0.5],
    ['#zeek'],
    ['#matrix'],
    ['#hashes-example'],
  ],
};

async function visit(width) {
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  await page.addInitScript(installHelpers);
  await page.waitForTimeout(BROWSER_START_MS);
  const longest = {};
  const record = async (part) => {
    const settledAt = await page.evaluate('settle()');
    longest[part] = await page.evaluate('takeLongest()');
    return settledAt;
  };
  await page.goto(url);
  const firstChartMs = await record('load');
  for (const [part, actions] of Object.entries(ACTIONS)) {
    for (const action of actions) await page.evaluate((args) => window.act(...args), action);
    await record(part);
  }
  await page.setViewportSize({ width: 700, height: 800 });
  await record('a new width');
  await page.goto(`${url}gallery.html`);
  await record('gallery');
  await browser.close();
  return { firstChartMs, longest };
}

const visits = [];
for (let i = 0; i < VISITS; i++) visits.push(await visit(WIDTHS[i % WIDTHS.length]));
server.close();

const spread = (values) => {
  const show = (ms) => (ms < LONG_MS ? `under ${LONG_MS}` : Math.round(ms));
  return { median: show(median(values)), worst: show(Math.max(...values)) };
};
console.log(`\nPage: milliseconds, over ${VISITS} visits.`);
console.table({
  'first chart complete': spread(visits.map(({ firstChartMs }) => firstChartMs)),
  ...Object.fromEntries(
    Object.keys(visits[0].longest).map((part) => [
      `longest task: ${part}`,
      spread(visits.map(({ longest }) => longest[part])),
    ]),
  ),
});
