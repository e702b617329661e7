// Run as a script, it exits with 0 if there is a Chromium, or with the argument `firefox`, a Firefox.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const CHROMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const FIREFOXES = ['firefox-esr', 'firefox', 'firefox.exe'];

function locate(names, given) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (given ? [given] : folders.flatMap((folder) => names.map((name) => join(folder, name)))).find(
    existsSync,
  );
}

export const browserPath = locate(CHROMES, process.env.CHROME_PATH);
export const firefoxPath = locate(FIREFOXES, process.env.FIREFOX_PATH);

export const launch = () =>
  chromium.launch({
    executablePath: browserPath,
    args: ['--disable-background-networking', '--disable-quic', '--disable-gpu'],
  });

if (process.argv[1] === fileURLToPath(import.meta.url))
  process.exitCode = (process.argv[2] === 'firefox' ? firefoxPath : browserPath) ? 0 : 1;
