import {writeFile} from 'node:fs/promises';

/** Writes the counts for `npm test`. A file that does not load counts as one failure. */
export function countReporter(file) {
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
