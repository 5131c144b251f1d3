import { expect } from 'chai';
import { liveRunOf } from '../../../../../controller/backend/yarn/observe/report.ts';
import { judge } from '../../../../../controller/backend/yarn/observe/verdict.ts';

const report = (state: string, diagnostics = '', finalStatus = state) => ({
  id: 'application_7_1',
  state,
  finalStatus,
  queue: 'default',
  diagnostics,
  trackingUrl: '',
  amContainerLogs: 'http://node:8042/node/containerlogs/container_7_1_01_1/spark',
  runningContainers: 0,
});
const exited = (code: number) => report('FAILED', `failed 1 times due to AM Container exited with  exitCode: ${code}`);
const unlaunched = (why = 'Unauthorized request') => report('FAILED', `failed 1 times due to Error launching. ${why}`);
const node = (container: string, stderr: string, nodeAnswered = true) => ({
  container,
  nodeAnswered,
  logs: stderr === 'missing' || stderr === 'unavailable' ? stderr : { stdout: '', stderr },
});
const succeeded = 'INFO ApplicationMaster: Final app status: SUCCEEDED, exitCode: 0';
const failed = 'INFO ApplicationMaster: Final app status: FAILED, exitCode: 16, (reason: Shutdown hook called)';
const soon = 5000;
const late = 120_000;

function verdictOn({ phase = 'Sent', waited = soon, ...evidence }) {
  const seen = judge({ id: 'application_7_1', phase } as never, { waited, ...evidence } as never);
  const words =
    seen.kind === 'ended' ? [seen.diagnosis?.reason ?? 'success', seen.diagnosis?.exitCode ?? []] : [seen.kind];
  return [...words, seen['details']?.mayStillRun ? 'unconfirmed' : []].flat().join(' ');
}

describe('the verdict on YARN', () => {
  const unanswered = (retention: object) => ({
    phase: 'Sending',
    retention: { epoch: 7, keepsOlder: false, ...retention },
  });
  const table = [
    ['a sign-off', { report: report('FINISHED', '', 'SUCCEEDED') }, 'success'],
    [
      'a sign-off with no result',
      { report: report('FINISHED', '', 'UNDEFINED'), driver: node('ended', '') },
      'OutcomeUnknown',
    ],
    ['exit code 0 and a log of success', { report: exited(0), driver: node('ended', succeeded) }, 'success'],
    ['exit code 0 and a log of failure', { report: exited(0), driver: node('ended', failed) }, 'DriverFailed 16'],
    ['exit code 0 and a silent log', { report: exited(0), driver: node('ended', 'WARN') }, 'OutcomeUnknown 0'],
    ['exit code 0 and no log', { report: exited(0), driver: node('ended', 'missing') }, 'OutcomeUnknown 0'],
    ['exit code 0 and a log that may come', { report: exited(0), driver: node('ended', 'unavailable') }, 'undecided'],
    [
      'the same, two minutes on',
      { report: exited(0), driver: node('ended', 'unavailable'), waited: late },
      'OutcomeUnknown 0',
    ],
    ['an exit code that the node lost', { report: exited(154), driver: node('ended', '') }, 'OutcomeUnknown 154'],
    ['a signal after the work was done', { report: exited(143), driver: node('ended', succeeded) }, 'success'],
    [
      'an exit code with a cause, and no log',
      { report: exited(15), driver: node('ended', 'unavailable') },
      'DriverFailed 15',
    ],
    ['a kill after the work was done', { report: report('KILLED'), driver: node('ended', succeeded) }, 'success'],
    [
      'a kill that made the program return',
      { report: report('KILLED'), driver: node('ended', `RECEIVED SIGNAL TERM\n${succeeded}`) },
      'KilledExternally',
    ],
    [
      'a kill that the node has yet to carry out',
      { report: report('KILLED'), driver: node('running', '') },
      'KilledExternally unconfirmed',
    ],
    [
      'a kill on a node that has gone silent',
      { report: report('KILLED'), driver: node('silent', 'unavailable') },
      'KilledExternally unconfirmed',
    ],
    [
      'a kill on a node that never answered',
      { report: report('KILLED'), driver: node('silent', 'missing', false) },
      'KilledExternally unconfirmed',
    ],
    [
      'a preemption that the node has yet to carry out',
      { report: exited(-102), driver: node('running', '') },
      'Preempted -102 unconfirmed',
    ],
    [
      'a failed launch that left no trace on the node',
      { report: unlaunched(), driver: node('ended', 'missing') },
      'LaunchFailed',
    ],
    ['a failed launch whose driver runs', { report: unlaunched(), driver: node('running', 'missing') }, 'undecided'],
    [
      'a failed launch whose driver left a log',
      { report: unlaunched(), driver: node('ended', 'INFO') },
      'OutcomeUnknown',
    ],
    ['a failed launch whose driver succeeded', { report: unlaunched(), driver: node('ended', succeeded) }, 'success'],
    [
      'a failed launch on a node that stays silent',
      { report: unlaunched(), driver: node('silent', 'unavailable'), waited: late },
      'OutcomeUnknown unconfirmed',
    ],
    [
      'a launch that no node would have taken',
      { report: unlaunched('This token is expired'), driver: node('silent', 'missing', false) },
      'LaunchFailed unconfirmed',
    ],
    ['a lost node', { report: exited(-100), driver: node('silent', 'unavailable') }, 'OutcomeUnknown -100 unconfirmed'],
    [
      'a lost node that tells us that the driver runs',
      { report: exited(-100), driver: node('running', '') },
      'undecided',
    ],
    ['a lost node whose log shows success', { report: exited(-100), driver: node('ended', succeeded) }, 'success'],
    ['a first "not found"', { waited: 0 }, 'undecided'],
    ['a repeated "not found"', {}, 'forgotten'],
    ['a forgotten run whose log shows success', { driver: node('ended', succeeded) }, 'success'],
    ['a forgotten run whose driver runs', { driver: node('running', '') }, 'undecided'],
    ['the same, two minutes later', { driver: node('running', ''), waited: late }, 'forgotten unconfirmed'],
    ['a lost submission, asked about once', { ...unanswered({ keepsOlder: true }), waited: 0 }, 'undecided'],
    ['a lost submission, with an older application kept', unanswered({ keepsOlder: true }), 'unsent'],
    ['a lost submission and a restart', unanswered({ keepsOlder: true, epoch: 8 }), 'forgotten'],
    [
      'a lost submission, with much room for ended applications',
      unanswered({ usage: { limit: 1000, ended: 10 } }),
      'unsent',
    ],
    ['a lost submission, with little room', unanswered({ usage: { limit: 1000, ended: 999 } }), 'forgotten'],
    ['a lost submission, with a limit that is not told', unanswered({}), 'forgotten'],
  ] as const;
  for (const [what, evidence, verdict] of table)
    it(`is "${verdict}" for ${what}`, () => void expect(verdictOn(evidence)).to.equal(verdict));

  it('takes a recovered run for provisional until its driver and its node have reported back', () => {
    const reports = [
      report('ACCEPTED'),
      report('RUNNING'),
      { ...report('RUNNING'), runningContainers: 1 },
      { ...report('ACCEPTED'), amContainerLogs: '' },
    ];
    expect(reports.map((one) => liveRunOf(one as never, { isRecovered: true }).isProvisional)).to.deep.equal([
      true,
      true,
      undefined,
      undefined,
    ]);
  });
});
