import { expect } from 'chai';
import { edited, ended, running, Simulation } from '../../../support/model/simulation.ts';

const secondsToNextAttempt = ({ status }: Simulation) =>
  (Date.parse(status.nextAttemptTime) - Date.parse(status.history.at(-1).endTime)) / 1000;

describe('restartPolicy', () => {
  it('makes three attempts for two retries, each from a clean status, across a restart during the wait', async () => {
    const simulation = await ended('DriverFailed', {
      restartPolicy: { type: 'OnFailure', onFailureRetries: 2, onFailureRetryInterval: 10 },
    });
    for (const [attempt, least] of [
      [2, 10],
      [3, 20],
    ] as const) {
      const { nextAttemptTime, applicationState } = simulation.status;
      expect(applicationState.state).to.equal('PENDING_RERUN');
      expect(applicationState.errorMessage).to.equal(
        `The next attempt is at ${nextAttemptTime}. DriverFailed: DriverFailed.`,
      );
      expect(secondsToNextAttempt(simulation)).to.be.within(least, least * 1.2);
      simulation.restartOperator();
      await simulation.run(60);
      expect(simulation.cluster.runs.at(-1)?.sentAt).to.deep.equal(new Date(nextAttemptTime));
      expect(simulation.status)
        .to.include({ executionAttempts: attempt })
        .and.not.have.any.keys('terminationTime', 'failure', 'nextAttemptTime', 'outcome');
      simulation.cluster.end('DriverFailed');
      await simulation.run();
    }
    await simulation.run(3600);
    expect([simulation.state, simulation.status.history.map(({ id, reason }) => `${id} ${reason}`)]).to.deep.equal([
      'FAILED',
      ['0-1 DriverFailed', '0-2 DriverFailed', '0-3 DriverFailed'],
    ]);
  });

  it('caps its delay, and starts again from the shortest after a healthy stretch', async () => {
    const simulation = await running({ restartPolicy: { type: 'Always' } });
    expect(simulation.condition('Ready').status).to.equal('True');
    const delayAfter = async (seconds: number) => {
      await simulation.run(seconds);
      simulation.cluster.end('DriverFailed');
      const delay = secondsToNextAttempt(await simulation.run());
      await simulation.run(delay);
      simulation.cluster.start();
      return delay;
    };
    const delays: number[] = [];
    for (let failure = 0; failure < 50; failure++) delays.push(await delayAfter(1));
    expect(Math.max(...delays)).to.be.within(300, 360);
    expect(new Set(delays.slice(10)).size, 'jitter').to.be.above(10);
    for (let failure = 0; failure < 50; failure++) expect(await delayAfter(3600)).to.be.within(5, 6);
    expect(simulation.status.history).to.have.length(5);
  });

  const onFailure = { type: 'OnFailure', onFailureRetries: 1 };
  const table = [
    [undefined, 'DriverFailed', 'FAILED'],
    [{ type: 'OnFailure' }, 'DriverFailed', 'FAILED'],
    [onFailure, undefined, 'COMPLETED'],
    [onFailure, 'KilledExternally', 'PENDING_RERUN'],
    [onFailure, 'OutcomeUnknown', 'FAILED'],
    [{ ...onFailure, onUnknownOutcome: 'Retry' }, 'OutcomeUnknown', 'PENDING_RERUN'],
    [onFailure, 'SubmissionRejected', 'FAILED'],
    [{ type: 'OnFailure', onSubmissionFailureRetries: 1 }, 'SubmissionRejected', 'SUBMISSION_FAILED'],
    [{ type: 'Always' }, undefined, 'PENDING_RERUN'],
    [{ type: 'Always' }, 'OutcomeUnknown', 'PENDING_RERUN'],
    [{ type: 'Always', onUnknownOutcome: 'Fail' }, 'OutcomeUnknown', 'FAILED'],
  ] as const;
  for (const [restartPolicy, reason, state] of table) {
    it(`${JSON.stringify(restartPolicy)} follows ${reason ?? 'success'} with ${state}`, async () => {
      expect((await ended(reason, { restartPolicy })).state).to.equal(state);
    });
  }

  it('counts refused submissions apart from failed runs', async () => {
    const simulation = new Simulation({ restartPolicy: { ...onFailure, onSubmissionFailureRetries: 2 } });
    simulation.cluster.refusesSubmissions = true;
    expect((await simulation.run(8)).status).to.include({ submissionAttempts: 2 });
    simulation.cluster.refusesSubmissions = false;
    (await simulation.run(60)).cluster.end('DriverFailed');
    expect((await simulation.run(60)).status).to.include({ submissionAttempts: 4, executionAttempts: 2 });
  });

  it('does not retry what can never succeed', async () => {
    const simulation = await new Simulation({ mainApplicationFile: 'none.py', restartPolicy: { type: 'Always' } }).run(
      3600,
    );
    expect([simulation.status.failure.reason, simulation.status.submissionAttempts]).to.deep.equal(['FileNotFound', 1]);
  });

  it('is read again during the wait', async () => {
    const simulation = await ended('DriverFailed', { restartPolicy: onFailure });
    await edited(simulation, { restartPolicy: undefined });
    expect(simulation.status.failure.reason).to.equal('DriverFailed');
  });

  it("takes Nomad's retry properties for the driver when they are set, and not their default", async () => {
    const target = { spark: [{ version: '4.1.4' }], nomad: {}, namespaces: { names: ['*'] } };
    expect((await ended('DriverFailed', {}, { target })).state).to.equal('FAILED');
    const sparkConf = {
      'spark.nomad.driver.retryAttempts': '1',
      'spark.nomad.driver.retryDelay': '1m',
      'spark.nomad.driver.retryInterval': '1h',
    };
    const simulation = await ended('DriverFailed', { sparkConf }, { target });
    expect(secondsToNextAttempt(simulation)).to.be.within(60, 72);
    for (const [seconds, state] of [
      [7200, 'PENDING_RERUN'],
      [600, 'FAILED'],
    ] as const) {
      (await simulation.run(seconds)).cluster.end('DriverFailed');
      expect((await simulation.run()).state).to.equal(state);
    }
  });
});

describe('suspend', () => {
  it('stops the run and starts a new one when cleared, which costs no retry', async () => {
    const simulation = await running({
      restartPolicy: { type: 'OnFailure', onFailureRetries: 1 },
      activeDeadlineSeconds: 100,
    });
    await edited(simulation, { suspend: true });
    await simulation.run(3600);
    expect([simulation.state, simulation.condition('Ready').status, simulation.cluster.live]).to.deep.equal([
      'SUSPENDED',
      'True',
      [],
    ]);
    expect(await edited(simulation, { suspend: false })).to.equal(2);
    simulation.cluster.end('DriverFailed');
    expect((await simulation.run()).state).to.equal('PENDING_RERUN');
  });

  it('holds a new application, and means nothing to a finished one', async () => {
    expect((await new Simulation({ suspend: true }).run()).cluster.runs).to.deep.equal([]);
    const simulation = await ended(undefined);
    for (const suspend of [true, false])
      expect([await edited(simulation, { suspend }), simulation.state]).to.deep.equal([1, 'COMPLETED']);
  });
});

describe('a deadline', () => {
  it("kills a run that is still queued, and keeps the queue's reason", async () => {
    const simulation = await new Simulation({ pendingDeadlineSeconds: 600 }).run();
    expect((await simulation.run(598)).status.applicationState).to.deep.equal({
      state: 'SUBMITTED',
      errorMessage: "Queue's AM resource limit exceeded.",
    });
    await simulation.run(2);
    expect([simulation.status.failure.reason, simulation.cluster.live]).to.deep.equal(['PendingDeadlineExceeded', []]);
    expect(simulation.status.applicationState.errorMessage).to.contain('AM resource limit');
  });

  it('applies to a driver with no executor, and no longer once it has had one', async () => {
    for (const [executors, state] of [
      [0, 'FAILED'],
      [1, 'RUNNING'],
    ] as const) {
      const simulation = await new Simulation({ pendingDeadlineSeconds: 600 }).run();
      simulation.cluster.start(executors);
      (await simulation.run()).cluster.start(0);
      expect((await simulation.run(3600)).state).to.equal(state);
    }
  });

  it('applies while a reference is missing, and that failure is final', async () => {
    const simulation = await new Simulation({
      pendingDeadlineSeconds: 60,
      workspace: [{ secret: { name: 'absent' } }],
    }).run(3600);
    expect([simulation.status.terminationTime, simulation.status.failure.reason]).to.deep.equal([
      '2030-01-01T00:01:00Z',
      'PendingDeadlineExceeded',
    ]);
  });

  it('on activity spans every attempt, and is not retried', async () => {
    const simulation = await ended('DriverFailed', { activeDeadlineSeconds: 100, restartPolicy: { type: 'Always' } });
    await simulation.run(3600);
    expect([
      simulation.status.terminationTime,
      simulation.status.failure.reason,
      simulation.cluster.live,
    ]).to.deep.equal(['2030-01-01T00:01:40Z', 'DeadlineExceeded', []]);
  });
});

describe('timeToLiveSeconds', () => {
  it('removes on time an application that never ran, across a restart', async () => {
    const simulation = await new Simulation({ mainApplicationFile: 'none.py', timeToLiveSeconds: 10 }).run(5);
    expect(simulation.status.terminationTime).to.equal('2030-01-01T00:00:00Z');
    simulation.restartOperator();
    expect((await simulation.run(4.9)).state).to.equal('FAILED');
    expect((await simulation.run(0.1)).object.current).to.equal(undefined);
  });

  for (const metadata of [
    { annotations: { 'argocd.argoproj.io/tracking-id': 'a' } },
    { labels: { 'kustomize.toolkit.fluxcd.io/name': 'a' }, annotations: { 'helm.sh/hook': 'post-install' } },
  ]) {
    it(`warns once where there is ${JSON.stringify(metadata)}, until it is removed`, async () => {
      const simulation = await running({ timeToLiveSeconds: 60 }, { metadata });
      expect(simulation.status.warnings.join()).to.contain('it will run again');
      expect(simulation.events.filter(({ reason }) => reason === 'SpecWarning')).to.have.length(1);
      await edited(simulation, { timeToLiveSeconds: undefined });
      expect(simulation.status.warnings).to.equal(undefined);
    });
  }

  for (const metadata of [
    { annotations: { 'argocd.argoproj.io/tracking-id': 'jobs:outrigger.dev/SparkApplication:etl/job' } },
    { labels: { 'kustomize.toolkit.fluxcd.io/name': 'jobs' } },
    { labels: { 'helm.toolkit.fluxcd.io/name': 'jobs' } },
  ]) {
    it(`deletes nothing that git would create again, as with ${JSON.stringify(metadata)}`, async () => {
      const simulation = await (await ended(undefined, { timeToLiveSeconds: 60 }, { metadata })).run(3600);
      expect(simulation.state).to.equal('COMPLETED');
      expect(simulation.status.warnings.join()).to.contain('is not applied');
    });
  }
});

describe('a deletion that the cluster does not answer', () => {
  it('waits for ever, unless its namespace is being deleted too: then the run is reported as abandoned', async () => {
    for (const isNamespaceDeleted of [false, true]) {
      const simulation = Object.assign(await running(), { isClusterDown: true, isNamespaceDeleted });
      simulation.object.delete();
      expect((await simulation.run(110)).condition('Ready').reason).to.equal('ClusterUnreachable');
      await simulation.run(3600);
      expect([
        simulation.object.current === undefined,
        simulation.events.at(-1)?.reason === 'RunAbandoned',
      ]).to.deep.equal([isNamespaceDeleted, isNamespaceDeleted]);
    }
  });
});
