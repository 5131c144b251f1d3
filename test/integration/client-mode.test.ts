import { expect } from 'chai';
import { objects } from '../support/kubernetes/api-server.ts';
import { podOf, runPod, setPodStatus } from '../support/kubernetes/kubelet.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';
import { kubectl } from '../support/processes/command.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

const inPod = { mode: 'client', client: { pod: { image: 'spark' } } };

describe('a driver in a pod', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  async function start(name: string, spec: object = {}) {
    await fixture.targets.patch(fixture.name, { spec: { policy: { clientPods: true } } });
    await fixture.targetReaches('Connected');
    await fixture.apply(name, { ...inPod, ...spec });
    const { job } = (await fixture.reaches(name, 'SUBMITTED')).run.client;
    await eventually(async () => expect(await fixture.secrets.get(`${job.name}-approval`)).not.to.equal(undefined));
    return podOf(fixture.name, job.name);
  }
  const ended = (exitCode: number, rest = {}) => ({ terminated: { exitCode, ...rest } });

  it("needs the target's leave, and a mode that says so", async () => {
    await fixture.apply('job', inPod);
    expect((await fixture.reaches('job', 'PolicyViolation')).applicationState.errorMessage).to.contain(
      'policy.clientPods',
    );
    expect((await rejection(fixture.apply('a', { client: inPod.client }))).message).to.contain('go together');
    const retried = { mode: 'client', client: { external: {} }, restartPolicy: { type: 'Always' } };
    expect((await rejection(fixture.apply('b', retried))).message).to.contain('cannot be retried');
  });

  it('is admitted as restricted, is adopted after a crash, and starts in no second pod and not twice in one', async () => {
    await objects('Namespace').patch(fixture.name, {
      metadata: { labels: { 'pod-security.kubernetes.io/enforce': 'restricted' } },
    });
    const pod = await start('job', { mainApplicationFile: 'local:///no/such.py' });
    await operator.crash();
    await operator.start();

    expect(pod.spec.automountServiceAccountToken).to.equal(false);
    expect((await runPod(pod, { reports: false, uid: 'another' })).log).to.contain('not the one that was approved');
    expect((await runPod(pod, { reports: false })).log).to.contain("can't open file");
    await runPod(pod);
    const { failure, submissionAttempts } = await fixture.reaches('job', 'FAILED');
    expect([failure.reason, submissionAttempts]).to.deep.equal(['OutcomeUnknown', 1]);
    expect(await fixture.secrets.list()).to.deep.equal([]);
  });

  it("says why its pod waits, and takes the pod's outcome", async () => {
    const disruption = { conditions: [{ type: 'DisruptionTarget', status: 'True', message: 'Evicted' }] };
    const outcomes: Record<string, [string, object, object?]> = {
      Completed: ['Succeeded', ended(0)],
      DriverFailed: ['Failed', ended(3)],
      DriverOutOfMemory: ['Failed', ended(137, { reason: 'OOMKilled' })],
      Preempted: ['Failed', ended(143), disruption],
      OutcomeUnknown: ['Failed', {}, disruption],
    };
    const check = async ([reason, [phase, state, rest]]: [string, [string, object, object?]]) => {
      const name = reason.toLowerCase();
      const pod = await start(name);
      await setPodStatus(pod, 'Pending', { waiting: { reason: 'ImagePullBackOff' } });
      await eventually(async () =>
        expect((await fixture.status(name)).applicationState.errorMessage).to.contain('ImagePullBackOff'),
      );
      await setPodStatus(pod, phase, state, rest);
      await fixture.reaches(name, reason);
    };
    await Promise.all(Object.entries(outcomes).map(check));
  });

  it('goes when the application is suspended, and is not replaced when someone deletes it', async () => {
    const [, deleted] = [await start('suspended'), await start('deleted')];
    await fixture.applications.patch('suspended', { spec: { suspend: true } });
    // The finalizer keeps the pod until the operator has cleaned up, which it would otherwise only sometimes see.
    const pods = objects('Pod', fixture.name);
    const finalizers = [...deleted.metadata.finalizers, 'example.com/held'];
    await pods.patch(deleted.metadata.name, { metadata: { finalizers } });
    await pods.delete(deleted.metadata.name);
    await setPodStatus(deleted, 'Failed', {});

    await Promise.all([fixture.reaches('suspended', 'SUSPENDED'), fixture.reaches('deleted', 'OutcomeUnknown')]);
    await pods.patch(deleted.metadata.name, { metadata: { finalizers: null } });
    await eventually(async () =>
      expect(await kubectl(['get', 'jobs,pods,secrets', '-n', fixture.name, '-o', 'name'])).to.equal(''),
    );
  });
});

describe("a driver on the caller's machine, with Nomad", () => {
  let fixture: NomadFixture;
  withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );

  it('gets no more executors than its maximum, whatever it asks for, and none once it goes silent', async () => {
    await fixture.apply('job', {
      mode: 'client',
      client: { external: { leaseSeconds: 5 } },
      sparkConf: { 'spark.authenticate': 'false' },
      executor: { memory: '100g' },
      dynamicAllocation: { enabled: true, maxExecutors: 3 },
    });
    const { run } = await fixture.reaches('job', 'SUBMITTED');
    let beat = 0;
    await eventually(async () => {
      const report = {
        run: run.id,
        beat: ++beat,
        address: '127.0.0.1:9',
        state: { application: 'app-1', wanted: 5000, running: 0 },
      };
      await fixture.applications.patch('job', {
        metadata: { annotations: { 'outrigger.dev/caller-report': JSON.stringify(report) } },
      });
      expect((await fixture.status('job')).applicationState.errorMessage).to.contain('cannot place 3 of the executors');
    });

    await fixture.reaches('job', 'CallerLost');
    expect((await fixture.jobs()).filter(({ ParentID }) => ParentID)).to.have.length(3);
    await fixture.expectNothingLeft();
  });
});
