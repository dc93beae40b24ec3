// Finds a browser for the tests: CHROME_PATH, else the user's own Chrome or Chromium, else the one from npm.
import {existsSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];

/** Software GL draws the same pixels on every machine. Chromium refuses to run as root with its sandbox. */
const ARGS = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Launch options that suit both Puppeteer and Playwright. */
export async function findChromium() {
  const onPath = (process.env.PATH ?? '').split(path.delimiter).flatMap(dir => NAMES.map(name => path.join(dir, name)));
  const installed = process.env.CHROME_PATH || [...onPath, ...USUAL_PLACES].find(file => existsSync(file));
  return installed ? {executablePath: installed, args: ARGS} : unpackChromium();
}

async function unpackChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No browser found, and the one from npm is for Linux on x64. Install Chrome, or set CHROME_PATH.');
  }
  const entry = import.meta.resolve('@sparticuz/chromium');
  const {default: chromium} = await import(entry);
  const {inflate} = await import(new URL('lambdafs.js', entry));
  const executablePath = await chromium.executablePath();
  // The package also ships the system libraries and fonts that a machine without a browser lacks.
  const archive = new URL('../../bin/al2023.tar.br', entry);
  const libraries = path.join(await inflate(fileURLToPath(archive)), 'lib');
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, libraries].filter(Boolean).join(':'),
    FONTCONFIG_PATH: path.join(path.dirname(executablePath), 'fonts'),
  };
  return {executablePath, args: ARGS, env};
}
