// Run as a script, it exits with 0 if there is a browser.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const browserPath = (process.env.CHROME_PATH ? [process.env.CHROME_PATH] : onPath).find(existsSync);

export const launch = () =>
  chromium.launch({
    executablePath: browserPath,
    args: ['--disable-background-networking', '--disable-quic', '--disable-gpu'],
  });

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = browserPath ? 0 : 1;
