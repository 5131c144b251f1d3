import { expect } from 'chai';
import { judgeSteps } from '../../../../../controller/cli/setup/check/steps.ts';

const ready = (reason: string, message = '') => ({ conditions: [{ type: 'Ready', reason, message }] });
const target = ready('Connected');
const run = { id: 'application_1_1', addresses: ['http://rm'], yarn: { stagingDirectory: '/s' } };
const staging = { run: { ...run, phase: 'Staging' } };
const sent = { run: { ...run, phase: 'Ended', sends: 1 }, executionAttempts: 1 };
const completed = { ...ready('Completed'), ...sent, applicationState: { state: 'COMPLETED' } };
const problem = { step: 'login', message: 'It takes us for dr.who.' };

// One letter for each step: addresses, login, staging, tokens, submit, driver, executor, logs.
const letters = { ok: 'o', warning: 'w', FAILED: 'F', 'not tried': '.' };

const rows: [string, object, string][] = [
  ['a job that completed', { target, job: completed, log: { spark: '4', executorHost: 'h' } }, 'oooooooo'],
  ['the same, by a caller who may not read targets', { job: completed, log: {} }, 'oooooooo'],
  ['no operator', { target: {} }, 'F.......'],
  ['a cluster that does not answer', { target: ready('ClusterUnreachable') }, 'F.......'],
  ['refused credentials', { target: ready('ClusterRefused') }, 'oF......'],
  [
    'a problem of the target that holds the job back',
    {
      target: { ...ready('CannotSubmit'), problems: [problem] },
      job: { ...ready('TargetNotReady'), obstacle: { step: problem.step } },
    },
    'oF......',
  ],
  ['an upload that fails', { target, job: { ...ready('ClusterUnreachable'), ...staging } }, 'ooF.....'],
  [
    'a refused token',
    { target, job: { ...ready('ClusterRefused'), obstacle: { step: 'tokens' }, ...staging } },
    'oo.F....',
  ],
  ['a policy that forbids the queue', { target, job: ready('PolicyViolation') }, 'oo..F...'],
  ['an unknown queue', { target, job: { ...ready('SubmissionRejected'), run: sent.run } }, 'ooooF...'],
  ['no room for the driver', { target, job: { ...ready('PendingDeadlineExceeded'), ...sent } }, 'oooooF..'],
  ['a driver that fails', { target, job: { ...ready('DriverFailed'), ...sent }, log: {} }, 'oooooF.o'],
  ['a task that fails', { target, job: { ...ready('DriverFailed'), ...sent }, log: { spark: '4' } }, 'ooooooFo'],
  [
    'no room for an executor, and no log',
    { target, job: { ...ready('PendingDeadlineExceeded'), ...sent }, hasBeenRunning: true, log: new Error('no route') },
    'ooooooF.',
  ],
  ['logs that are out of reach', { target, job: completed, log: new Error('no route') }, 'oooooooF'],
  [
    'a token that is lacking',
    { target, job: { ...completed, warnings: ['The job gets no token for HBase'] }, log: {} },
    'ooowoooo',
  ],
];

describe('the steps of a check', () => {
  for (const [title, evidence, expected] of rows) {
    it(`are ${expected} for ${title}`, () => {
      const results = judgeSteps(evidence);
      expect(results.map(({ result }) => letters[result]).join('')).to.equal(expected);
      expect(results.filter(({ advice }) => advice)).to.deep.equal(results.filter(({ result }) => result === 'FAILED'));
    });
  }
});
