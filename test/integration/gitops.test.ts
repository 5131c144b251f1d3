import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { parseAllDocuments } from 'yaml';
import { applicationStatusSchema } from '../../controller/api/application-status.ts';
import { objects } from '../support/kubernetes/api-server.ts';
import { argoCd, kstatus } from '../support/kubernetes/gitops.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { ended, running, Simulation } from '../support/model/simulation.ts';
import { command, kubectl } from '../support/processes/command.ts';
import { stack } from '../support/processes/stack.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

/** One pass after an edit, while the cluster has not yet stopped the run. */
async function stopping(change: object) {
  const simulation = await running();
  simulation.backend.stop = () => Promise.resolve();
  simulation.object.edit(change);
  await simulation.pass();
  return simulation;
}
async function changed(made: Promise<Simulation>, change: (simulation: Simulation) => unknown, thenRun = true) {
  const simulation = await made;
  change(simulation);
  return thenRun ? simulation.run() : simulation;
}
const retries = { restartPolicy: { type: 'OnFailure', onFailureRetries: 1, onSubmissionFailureRetries: 1 } };
const annotated = (key: string, value: string) => ({ metadata: { annotations: { [key]: value } } });
const hook = annotated('argocd.argoproj.io/hook', 'Sync');
const fresh = (spec = {}) => Promise.resolve(new Simulation(spec));

/** How to get there; then the state, Flux's word, Argo CD's word and the actions that it offers. */
const situations: Record<string, [() => Promise<Simulation>, string]> = {
  unseen: [fresh, 'undefined InProgress Progressing rerun suspend'],
  'waiting for its cluster': [
    () => changed(fresh(), (simulation) => (simulation.isClusterDown = true)),
    'undefined InProgress Progressing rerun suspend',
  ],
  queued: [() => new Simulation().run(), 'SUBMITTED InProgress Progressing rerun suspend'],
  running: [running, 'RUNNING InProgress Healthy rerun suspend'],
  'running with dynamic allocation': [
    () => running({ dynamicAllocation: { enabled: true } }),
    'RUNNING InProgress Healthy rerun suspend',
  ],
  'running for ever': [() => running({ restartPolicy: { type: 'Always' } }), 'RUNNING Current Healthy rerun suspend'],
  'running as a hook': [() => running({}, hook), 'RUNNING InProgress Progressing rerun suspend'],
  'running as a hook of Helm': [
    () => running({}, annotated('helm.sh/hook', 'pre-upgrade')),
    'RUNNING InProgress Progressing rerun suspend',
  ],
  "running with Argo CD's Skip": [
    () => running({}, annotated('argocd.argoproj.io/hook', 'Skip')),
    'RUNNING InProgress Healthy rerun suspend',
  ],
  "running with Helm's crd-install": [
    () => running({}, annotated('helm.sh/hook', 'crd-install')),
    'RUNNING InProgress Healthy rerun suspend',
  ],
  'out of reach': [
    () => changed(running(), (simulation) => (simulation.isClusterDown = true)),
    'RUNNING InProgress Progressing rerun suspend',
  ],
  'being deleted': [
    () => changed(running(), (simulation) => simulation.object.delete(), false),
    'RUNNING Terminating Healthy rerun suspend',
  ],
  refused: [
    () => changed(fresh(retries), (simulation) => (simulation.cluster.refusesSubmissions = true)),
    'SUBMISSION_FAILED InProgress Progressing rerun suspend',
  ],
  'to be retried': [() => ended('DriverFailed', retries), 'PENDING_RERUN InProgress Progressing rerun suspend'],
  edited: [() => stopping({ arguments: ['new'] }), 'INVALIDATING InProgress Progressing rerun suspend'],
  'being suspended': [() => stopping({ suspend: true }), 'SUSPENDING InProgress Progressing resume'],
  suspended: [() => new Simulation({ suspend: true }).run(), 'SUSPENDED Current Suspended resume'],
  completed: [() => ended(undefined, {}, hook), 'COMPLETED Current Healthy rerun'],
  failed: [() => ended('DriverFailed'), 'FAILED Failed Degraded rerun'],
  'failed, with an edit unseen': [
    () => changed(ended('DriverFailed'), (simulation) => simulation.object.edit({ arguments: ['new'] }), false),
    'FAILED InProgress Progressing rerun',
  ],
};

describe('Flux and Argo CD', () => {
  const typed = (object: object) => ({ apiVersion: 'outrigger.dev/v1', kind: 'SparkApplication', ...object });

  for (const [name, [reach, expected]] of Object.entries(situations)) {
    it(`read an application that is ${name}`, async () => {
      const simulation = await reach();
      const object = typed(simulation.object.current);
      expect(
        `${simulation.state} ${kstatus(object)} ${argoCd.health(object).status} ${argoCd.offered(object)}`,
      ).to.equal(expected);
    });
  }

  it('are shown every state above, and an object with no status at all', () => {
    const states = applicationStatusSchema.shape.applicationState.unwrap().shape.state.unwrap().options;
    expect(Object.values(situations).map(([, expected]) => expected.split(' ')[0])).to.include.members(states);
    const bare = typed({ metadata: { generation: 1 }, spec: {} });
    expect([argoCd.health(bare).status, argoCd.offered(bare)]).to.deep.equal(['Progressing', 'rerun suspend']);
  });
});

describe('automation', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (made) => (fixture = made),
  );
  const complete = (id: string) =>
    fixture.rewriteReports((report) =>
      report.id === id ? { ...report, state: 'FINISHED', finalStatus: 'SUCCEEDED' } : report,
    );
  const reads = (get: () => Promise<object>, expected: string) =>
    eventually(async () => {
      const object = await get();
      expect(`${kstatus(object)} ${argoCd.health(object).status}`).to.equal(expected);
    });

  it("suspends, resumes and reruns by Argo CD's actions", async () => {
    await fixture.park('job');
    const act = async (action: string) =>
      fixture.applications.patch('job', { spec: argoCd.act(await fixture.applications.get('job'), action).spec });

    await act('suspend').then(() => fixture.reaches('job', 'SUSPENDED'));
    await act('resume').then(() => fixture.reaches('job', 'SUBMITTED'));
    await act('rerun').then(() => fixture.reaches('job', 'SUBMITTED'));
    expect(await fixture.runs()).to.have.length(3);
  });

  it('reads and drives schedules, and reads targets (slow)', async () => {
    const schedules = objects('ScheduledSparkApplication', fixture.name);
    const schedule = () => schedules.get('yearly');
    const target = () => fixture.targets.get(fixture.name);
    const act = async (action: string) => {
      const { metadata, spec } = argoCd.act(await schedule(), action);
      await schedules.patch('yearly', { metadata: { annotations: metadata.annotations }, spec });
    };
    const created = await schedules.create('yearly', {
      spec: { schedule: '@yearly', template: { ...fixture.baseSpec, target: fixture.name } },
    });
    await reads(() => Promise.resolve(created), 'InProgress Progressing');
    await act('suspend').then(() => reads(schedule, 'Current Suspended'));
    expect(argoCd.offered(await schedule())).to.equal('resume trigger');
    await act('resume').then(() => reads(schedule, 'Current Healthy'));
    await act('trigger').then(() => eventually(async () => expect(await fixture.runs()).to.have.length(1)));
    await schedules
      .patch('yearly', { spec: { schedule: '0 0 31 2 *' } })
      .then(() => reads(schedule, 'Failed Degraded'));

    await reads(target, 'Current Healthy');
    fixture.resourceManager.on(/./, () => 'drop');
    await reads(target, 'InProgress Degraded');
  });

  it('never takes the result of an earlier generation for Finished', async () => {
    const wait = async (seconds: number) =>
      (
        await command(path.join(stack.bin, 'kubectl'), [
          'wait',
          'sparkapp/job',
          '-n',
          fixture.name,
          '--for=condition=Finished',
          `--timeout=${seconds}s`,
        ])
      ).code;
    complete(await fixture.park('job'));
    expect(await wait(600)).to.equal(0);

    await operator.stop();
    await fixture.applications.patch('job', { spec: { restartNonce: 1 } });
    expect(await wait(1)).to.equal(1);
    const waiting = wait(600).then(() => fixture.status('job'));
    await operator.start();
    const { run } = await fixture.reaches('job', 'SUBMITTED');
    complete(run.id);
    const { applicationState, sparkApplicationId } = await waiting;
    expect([applicationState.state, sparkApplicationId]).to.deep.equal(['COMPLETED', run.id]);
  });

  it("has what Airflow's sensor reads, and names no pod for it to follow", async () => {
    const read = async () =>
      JSON.parse(
        await kubectl(['get', '--raw', `/apis/outrigger.dev/v1/namespaces/${fixture.name}/sparkapplications/job`]),
      ).status;
    const id = await fixture.park('job');
    const outage = fixture.resourceManager.on(/./, () => 'drop');
    await fixture.reaches('job', 'ClusterUnreachable');
    expect((await read()).applicationState.state, 'where UNKNOWN would fail the task').to.equal('SUBMITTED');
    outage();
    complete(id);

    await eventually(async () => expect((await read()).applicationState.state).to.equal('COMPLETED'));
    expect((await read()).driverInfo?.podName).to.equal(undefined);
  });

  it("feeds a workspace from kustomize's generators", async () => {
    const folder = path.join(stack.directory, fixture.name);
    mkdirSync(folder);
    cpSync('deploy/name-references', path.join(folder, 'references'), { recursive: true });
    const spec = {
      ...fixture.baseSpec,
      target: fixture.name,
      workspace: [{ configMap: { name: 'code' } }, { secret: { name: 'login' } }],
      sparkConfigMap: 'code',
      imagePullSecrets: ['login'],
      driver: { env: [{ name: 'A', valueFrom: { secretKeyRef: { name: 'login', key: '.dockerconfigjson' } } }] },
      executor: { envFrom: [{ configMapRef: { name: 'none', optional: true } }] },
    };
    const resource = (kind: string, own: object) =>
      JSON.stringify({ apiVersion: 'outrigger.dev/v1', kind, metadata: { name: 'job' }, spec: own });
    const kustomization = {
      namespace: fixture.name,
      resources: ['application.json', 'schedule.json'],
      components: ['references'],
      configMapGenerator: [{ name: 'code', literals: ['job.py=print(1)'] }],
      secretGenerator: [{ name: 'login', literals: ['.dockerconfigjson={}'] }],
    };
    writeFileSync(path.join(folder, 'application.json'), resource('SparkApplication', spec));
    writeFileSync(
      path.join(folder, 'schedule.json'),
      resource('ScheduledSparkApplication', { schedule: '@yearly', template: spec }),
    );
    writeFileSync(path.join(folder, 'kustomization.yaml'), JSON.stringify(kustomization));

    await kubectl(['apply', '--kustomize', folder]);
    await fixture.reaches('job', 'SUBMITTED');
    const built = parseAllDocuments(await kubectl(['kustomize', folder])).map((document) => document.toJS());
    const specOf = (kind: string) => built.find((object) => object.kind === kind).spec;
    expect(specOf('ScheduledSparkApplication').template).to.deep.equal(specOf('SparkApplication'));
  });
});
