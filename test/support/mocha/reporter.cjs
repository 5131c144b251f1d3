const { reporters } = require('mocha');

/** The statistics of each run in this process. */
const runs = [];

process.once('exit', () => {
  const [passes, failures, pending] = ['passes', 'failures', 'pending'].map((name) =>
    runs.reduce((sum, stats) => sum + stats[name], 0),
  );
  console.log(`${passes} passed, ${failures} failed${pending > 0 ? `, ${pending} skipped` : ''}`);
});

/** The spec reporter, with each failure's message as it happens, and a last line that scripts can read. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runs.push(runner.stats);
    runner.on('fail', (_test, error) => console.log(String(error.message).slice(0, 1000).replaceAll(/^/gm, '       ')));
  }
};
