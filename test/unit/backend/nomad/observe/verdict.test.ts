import { expect } from 'chai';
import { judge } from '../../../../../controller/backend/nomad/observe/verdict.ts';
import { allocationSchema } from '../../../../../controller/clients/nomad/schemas.ts';

const started = { Type: 'Started' };
const killing = { Type: 'Killing' };
const exit = (ExitCode: number, message?: string) => ({
  Type: 'Terminated',
  ExitCode,
  Details: { exit_message: message ?? '' },
});

function allocation(ClientStatus: string, events: object[], fields = {}) {
  const State = ['complete', 'failed'].includes(ClientStatus) ? 'dead' : 'running';
  const driver = { State, Failed: ClientStatus === 'failed', Events: [started, ...events] };
  const names = { ID: 'a', JobID: 'j', TaskGroup: 'driver' };
  return allocationSchema.parse({ ...names, ClientStatus, DesiredStatus: 'run', TaskStates: { driver }, ...fields });
}

const clean = allocation('complete', [exit(0)]);
const unsupervised = (code: number) => allocation('failed', [exit(code, 'executor: error waiting on process')]);
const drainedUnheard = allocation('complete', [killing, exit(-1, 'executor: error waiting on process')], {
  DesiredTransition: { Migrate: true },
});
const stopped = allocation('complete', [killing, exit(0)]);
const lostAndBack = allocation('complete', [killing, exit(0)], {
  DesiredDescription: 'alloc is lost since its node is down',
});
const record = (code: number, signalled = false) => ({ code, signalled });

function verdictOn({ waited = 20_000, recordsExit = true, stopReason, ...evidence }) {
  const run = { id: 'j', stopReason, nomad: { driverTask: 'driver', recordsExit } };
  const seen = judge(run as never, { waited, ...evidence } as never);
  if (seen?.kind !== 'ended') return seen?.kind ?? 'live';
  return `${seen.diagnosis?.reason ?? 'success'}${seen.details.mayStillRun ? ' unconfirmed' : ''}`;
}

describe('the verdict on Nomad', () => {
  const table = [
    ["exit code 0 and the launcher's record", { allocation: clean, record: record(0) }, 'success'],
    ['exit code 0 and no record', { allocation: clean, record: 'missing' }, 'OutcomeUnknown'],
    ['exit code 0 after a signal', { allocation: clean, record: record(0, true) }, 'OutcomeUnknown'],
    ['exit code 0 and a silent node', { allocation: clean, record: 'unavailable' }, 'undecided'],
    ['the same, two minutes on', { allocation: clean, record: 'unavailable', waited: 120_000 }, 'OutcomeUnknown'],
    ['exit code 0 and files that the node has removed', { allocation: clean, record: 'collected' }, 'success'],
    ['exit code 0 of a launcher that keeps no record', { allocation: clean, recordsExit: false }, 'success'],
    ['a dead supervisor, at first', { allocation: unsupervised(0), record: 'missing', waited: 0 }, 'undecided'],
    ['a dead supervisor', { allocation: unsupervised(0), record: 'missing' }, 'OutcomeUnknown unconfirmed'],
    [
      'a dead supervisor, from Nomad 1.10',
      { allocation: unsupervised(-1), record: 'missing' },
      'OutcomeUnknown unconfirmed',
    ],
    [
      'a dead supervisor and removed files',
      { allocation: unsupervised(0), record: 'collected' },
      'OutcomeUnknown unconfirmed',
    ],
    [
      'a dead supervisor of a launcher that keeps no record',
      { allocation: unsupervised(0), recordsExit: false, waited: 0 },
      'OutcomeUnknown unconfirmed',
    ],
    ['a dead supervisor and a record of success', { allocation: unsupervised(0), record: record(0) }, 'success'],
    [
      'a dead supervisor that took the driver with it',
      { allocation: unsupervised(-1), record: record(137) },
      'OutcomeUnknown',
    ],
    ['a drain whose exit Nomad did not hear', { allocation: drainedUnheard, record: record(143, true) }, 'NodeDrained'],
    ['the same, with no record', { allocation: drainedUnheard, record: 'missing' }, 'OutcomeUnknown unconfirmed'],
    [
      'a failed restore',
      { allocation: allocation('pending', [{ Type: 'Failed Restoring Task' }]), record: 'missing' },
      'OutcomeUnknown unconfirmed',
    ],
    [
      'a second start whose log cannot be read',
      { allocation: allocation('failed', [exit(130), started, exit(1)]), record: 'unavailable' },
      'OutcomeUnknown',
    ],
    [
      "an ordinary failure with Docker's message",
      { allocation: allocation('failed', [exit(3, 'non-zero exit code: 3')]), record: record(3) },
      'DriverFailed',
    ],
    ['a stop that the driver answered with 0', { allocation: stopped, record: record(0, true) }, 'KilledExternally'],
    ['a stop that came after the work was done', { allocation: stopped, record: record(0) }, 'success'],
    ['a lost node', { allocation: allocation('lost', []) }, 'OutcomeUnknown unconfirmed'],
    ['a lost node that is back', { allocation: lostAndBack, record: record(143, true) }, 'OutcomeUnknown'],
    ['a lost node that is back with a record of success', { allocation: lostAndBack, record: record(0) }, 'success'],
    [
      'a node that is lost during our stop',
      { allocation: allocation('lost', []), stopReason: 'SpecChanged' },
      'KilledExternally unconfirmed',
    ],
    [
      'a stop that the node has not heard yet',
      { allocation: allocation('running', []), stopReason: 'Suspending', waited: 0 },
      'live',
    ],
    [
      'a stop that the node does not hear',
      { allocation: allocation('running', []), stopReason: 'Suspending' },
      'KilledExternally unconfirmed',
    ],
    ['a first "not found"', { waited: 0 }, 'undecided'],
    ['a repeated "not found"', {}, 'forgotten'],
  ] as const;
  for (const [what, evidence, verdict] of table)
    it(`is "${verdict}" for ${what}`, () => void expect(verdictOn(evidence as never)).to.equal(verdict));
});
