import {esbuildPlugin} from '@web/dev-server-esbuild';
import {chromeLauncher, defaultReporter} from '@web/test-runner';
import {findChromium} from './scripts/find-chromium.mjs';
import {countReporter} from './test/runner/count-reporter.mjs';
import {firefoxDriver, firefoxLauncher} from './test/runner/firefox.mjs';
import {driver} from './test/runner/driver.mjs';
import {mockServer} from './test/runner/mock-server.mjs';
import {serveDist} from './test/runner/serve-dist.mjs';
import {simulators} from './test/runner/simulators.mjs';

const inFirefox = process.env.BROWSER_UNDER_TEST === 'firefox';
const mock = mockServer();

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
