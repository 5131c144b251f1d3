import { readdirSync, readFileSync } from 'node:fs';
import Mocha from 'mocha';
import { plainHadoop } from '../../../hack/stack/stack.ts';
import { stack } from '../processes/stack.ts';
import { mochaGlobalSetup, mochaGlobalTeardown } from './global-setup.ts';
import { mochaHooks } from './patience.ts';
import { workerCount } from './worker.ts';

// usage: run.ts quick|slow|all FOLDER...
// Runs the tests of these folders on one stack: first those that can share it, and then the exclusive ones.

const [speed = '', ...folders] = process.argv.slice(2);
const ofSpeed = { quick: String.raw`(?!.*\(slow\))`, slow: String.raw`(?=.*\(slow\))`, all: '' }[speed];
if (ofSpeed === undefined) throw new Error('The first argument must be quick, slow or all.');

const filesByFolder = folders.map((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .toSorted()
    .map((name) => `${folder}/${name}`),
);

/** Each folder's files are spread over the whole run, so that those which start Spark seldom run at once. */
const interleaved = filesByFolder
  .flatMap((names) => names.map((name, index) => ({ name, position: index / names.length })))
  .toSorted((a, b) => a.position - b.position)
  .map(({ name }) => name);

async function countFailures(ofKind: string, options: Mocha.MochaOptions) {
  const { reporter, timeout, slow } = JSON.parse(readFileSync('.mocharc.json', 'utf8'));
  const grep = new RegExp(`^${ofSpeed}${ofKind}`, 's');
  const mocha = new Mocha({ reporter, timeout, slow, grep, forbidOnly: true, ...options });
  mocha.files = options.parallel ? interleaved : filesByFolder.flat();
  if (!options.parallel) await mocha.loadFilesAsync();
  // A run that selects no test fails. Mocha's `failZero` would not do, as a worker's file may rightly have none.
  return new Promise<number>((resolve) => {
    const runner = mocha.run((failures) => resolve(failures || Number(runner.stats?.passes === 0)));
  });
}

await mochaGlobalSetup();
let failures = 0;
try {
  await stack.useHadoop(plainHadoop);
  failures += await countFailures(String.raw`(?!.*\(exclusive\))`, {
    parallel: true,
    jobs: workerCount,
    require: ['test/support/mocha/worker-hooks.ts', 'test/support/mocha/patience.ts'],
  });
  failures += await countFailures(String.raw`(?=.*\(exclusive\))`, { rootHooks: mochaHooks });
} finally {
  await mochaGlobalTeardown();
}
process.exit(failures > 0 ? 1 : 0);
