import {readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {esbuildPlugin} from '@web/dev-server-esbuild';
import {chromeLauncher, defaultReporter} from '@web/test-runner';
import {findChromium} from './scripts/find-chromium.mjs';
import {firefoxDriver, firefoxLauncher} from './test/runner/firefox.mjs';
import {driver} from './test/runner/driver.mjs';
import {mockServer} from './test/runner/mock-server.mjs';
import {simulators} from './test/runner/simulators.mjs';

const dist = process.env.DIST ?? 'dist';
const inFirefox = process.env.BROWSER_UNDER_TEST === 'firefox';
const mock = mockServer();

/** The built files are served untouched, and to any origin, as a CDN would. */
async function serveDist(context, next) {
  if (!context.path.startsWith('/dist/')) return next();
  const file = path.join(dist, path.posix.normalize(context.path.slice('/dist'.length)));
  context.set('access-control-allow-origin', '*');
  context.type = path.extname(file);
  context.body = await readFile(file).catch(() => context.throw(404));
}

/** Writes the counts for `npm test`. A file that does not load counts as one failure. */
function countReporter(file) {
  const testsIn = suite => (suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : []);
  return {
    async stop({sessions}) {
      const tests = sessions.flatMap(session => testsIn(session.testResults)).filter(test => !test.skipped);
      const passed = tests.filter(test => test.passed).length;
      const failed = tests.length - passed + sessions.filter(session => session.errors.length > 0).length;
      await writeFile(file, JSON.stringify({passed, failed}));
    },
  };
}

export default {
  files: 'test/browser/**/*.test.{js,ts}',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Real input goes to the page in front, so one file runs at a time.
  concurrency: 1,
  browsers: [inFirefox ? firefoxLauncher() : chromeLauncher({launchOptions: await findChromium()})],
  plugins: [mock.plugin, simulators(), inFirefox ? firefoxDriver() : driver(), esbuildPlugin({ts: true})],
  middleware: [mock.middleware, serveDist],
  reporters: [defaultReporter(), ...(process.env.TEST_COUNTS ? [countReporter(process.env.TEST_COUNTS)] : [])],
  // Many tests provoke errors on purpose, and each is logged.
  filterBrowserLogs: ({args}) => !String(args[0]).startsWith('[traffic-map]') || Boolean(process.env.MAP_LOGS),
  testFramework: {config: {timeout: 20_000}},
  testsFinishTimeout: 300_000,
  testRunnerHtml: framework =>
    `<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin:0"><script type="module" src="${framework}"></script>`,
};
