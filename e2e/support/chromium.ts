/** Finds a Chromium for the tests and benchmarks: from a setting, from the PATH, or else from npm. */
import type { LaunchOptions } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function installedChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES].find((file) => existsSync(file));
}

/** Its own `args` are left out, since they switch off web security. */
async function packagedChromium(): Promise<LaunchOptions> {
  // Only under this setting does it unpack nss, nspr and expat, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return { executablePath: await chromium.executablePath(), args: QUIET };
}

/** For `chromium.launch`. */
export async function chromiumOptions(): Promise<LaunchOptions> {
  const executablePath = process.env.PETRISCOPE_CHROMIUM || installedChromium();
  if (executablePath) return { executablePath, args: QUIET };
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('No Chromium found. Install Chrome or Chromium, or set PETRISCOPE_CHROMIUM to its path.');
}
