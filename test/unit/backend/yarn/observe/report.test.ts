import { expect } from 'chai';
import { diagnose } from '../../../../../controller/backend/yarn/observe/diagnosis.ts';
import { hasEnded, hasSucceeded, liveRunOf } from '../../../../../controller/backend/yarn/observe/report.ts';

const report = (fields: object) => ({
  id: 'application_1_1',
  user: 'spark',
  queue: 'default',
  state: 'FAILED',
  finalStatus: 'FAILED',
  diagnostics: '',
  applicationTags: '',
  trackingUrl: '',
  amContainerLogs: 'http://node:8042/node/containerlogs/container_1_1_01_1/spark',
  finishedTime: 0,
  runningContainers: -1,
  ...fields,
});

describe("YARN's report", () => {
  it('means success only as FINISHED with SUCCEEDED, and an end only in the three last states', () => {
    const verdicts: Record<string, string[]> = { live: [], succeeded: [], failed: [] };
    for (const state of [
      'NEW',
      'NEW_SAVING',
      'SUBMITTED',
      'ACCEPTED',
      'RUNNING',
      'FINISHED',
      'FAILED',
      'KILLED',
      'NOVEL',
    ]) {
      for (const finalStatus of ['UNDEFINED', 'SUCCEEDED', 'FAILED', 'KILLED', 'ENDED']) {
        const pair = report({ state, finalStatus });
        verdicts[hasEnded(pair) ? (hasSucceeded(pair) ? 'succeeded' : 'failed') : 'live']!.push(
          `${state}+${finalStatus}`,
        );
      }
    }
    expect(verdicts['succeeded']).to.deep.equal(['FINISHED+SUCCEEDED']);
    expect(verdicts['failed']).to.have.length(14).and.include('FINISHED+FAILED');
    expect(verdicts['live'])
      .to.have.length(30)
      .and.include.members(['RUNNING+SUCCEEDED', 'RUNNING+FAILED', 'NOVEL+FAILED']);
  });

  it("gives a queued run's reason without what changes at every poll", () => {
    const diagnostics =
      "[Tue Jan 01 00:00:00 +0000 2030] Application is added to the scheduler. Queue's AM resource limit exceeded.  Details : AM Resource Usage = <memory:1408>";
    expect(liveRunOf(report({ state: 'ACCEPTED', diagnostics }))).to.include({
      stage: 'queued',
      executors: 0,
      waitingFor: "Application is added to the scheduler. Queue's AM resource limit exceeded.",
    });
  });

  it("gives a queued run's reason without what is said of the node that was tried last", () => {
    const reasonOf = (words: string) =>
      liveRunOf(report({ state: 'ACCEPTED', diagnostics: `[Tue Jan 01] Application is Activated. ${words}` }))
        .waitingFor;
    const lastNode =
      ' Last Node which was processed for the application : node-3:8041 ( Partition : [], Total resource : <memory:1024, vCores:16>, Available resource : <memory:512, vCores:8> ). Details : AM Partition = x';
    for (const remark of [
      '',
      'Skipping assigning to Node in Ignore Exclusivity mode. ',
      'Skipping assigning to Node as request locality is not matching. ',
      'Skipped scheduling for this Node as its black listed. ',
      'Scheduling of container failed. ',
    ])
      expect(reasonOf(remark + lastNode), remark).to.equal('Application is Activated.');

    const tooLarge = '(Resource request: <memory:1408, vCores:1> exceeds the available resources of the node';
    for (const reservation of ['is reserved', 'cannot be reserved'])
      expect(reasonOf(`${tooLarge} and the request ${reservation})`)).to.equal(
        `Application is Activated. ${tooLarge})`,
      );
    for (const cause of [
      'Skipping AM assignment as cluster resource is empty.',
      'User capacity has reached its maximum limit.',
    ])
      expect(reasonOf(`${cause} Details : AM Partition = x`)).to.equal(`Application is Activated. ${cause}`);
  });

  const exited = (code: number, words: string) =>
    `Application failed 1 times due to AM Container for appattempt_1 exited with  exitCode: ${code}\nFailing this attempt.Diagnostics: [2030-01-01 00:00:00.000]${words}\nFor more detailed output, check the page`;
  const endings = [
    [
      { diagnostics: exited(-1000, 'File does not exist: hdfs://a/b.jar') },
      'LaunchFailed',
      -1000,
      'File does not exist: hdfs://a/b.jar',
    ],
    [
      { diagnostics: exited(-102, 'Container preempted by scheduler') },
      'Preempted',
      -102,
      'Container preempted by scheduler',
    ],
    [{ diagnostics: exited(137, 'Killed by external signal') }, 'DriverOutOfMemory', 137, 'Killed by external signal'],
    [
      { state: 'FINISHED', diagnostics: 'Max number of executor failures (3) reached' },
      'ExecutorsFailed',
      11,
      'Max number of executor failures (3) reached',
    ],
    [
      {
        state: 'FINISHED',
        diagnostics: 'User class threw exception: java.lang.OutOfMemoryError: Java heap space\n\tat A.main',
      },
      'DriverOutOfMemory',
      15,
      'java.lang.OutOfMemoryError: Java heap space',
    ],
    [
      { diagnostics: 'ApplicationMaster for attempt appattempt_1 timed out.' },
      'OutcomeUnknown',
      undefined,
      'ApplicationMaster for attempt appattempt_1 timed out.',
    ],
    [{ state: 'KILLED', diagnostics: 'Killed by user ops' }, 'KilledExternally', undefined, 'Killed by user ops'],
  ] as const;
  for (const [fields, ...expected] of endings) {
    it(`explains "${expected[2]}" as ${expected[0]}`, () => {
      const { reason, exitCode, evidence } = diagnose(report(fields), { stdout: '', stderr: '' });
      expect([reason, exitCode, evidence]).to.deep.equal(expected);
    });
  }
});
