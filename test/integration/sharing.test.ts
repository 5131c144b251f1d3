import { expect } from 'chai';
import { objects } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

describe('a share of a fleet (exclusive)', () => {
  let fixture: YarnFixture;
  const east = new OperatorProcess();
  const west = new OperatorProcess();
  afterEach(() => Promise.all([east.stop(), west.stop()]).then(() => ([east.log, west.log] = ['', ''])));
  const whole = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  const label = (labels: object) => ({ metadata: { labels } });

  it('is chosen by the labels of targets, and an application or a target can move between shares', async () => {
    await whole.stop();
    const other = `${fixture.name}-west`;
    await fixture.targets.patch(fixture.name, label({ side: 'east' }));
    await fixture.targets.create(other, { ...label({ side: 'west' }), spec: fixture.targetSpec() });
    await east.start({ args: ['--target-selector=side=east'] });
    await fixture.apply('job', { target: other });
    const first = await fixture.park('moved');
    expect(await fixture.status('job')).to.deep.equal({ observedGeneration: -1 });

    await west.start({ args: ['--target-selector=side in (west)'] });
    const { run } = await fixture.reaches('job', 'SUBMITTED');
    await fixture.applications.patch('moved', { spec: { target: other } });
    expect((await fixture.reaches('moved', 'SUBMITTED')).run.target.name).to.equal(other);
    expect((await fixture.runs()).filter(({ state }) => state === 'KILLED').map(({ id }) => id)).to.deep.equal([first]);
    expect(east.log).not.to.contain(run.id);

    await west.stop();
    await fixture.targets.patch(other, label({ side: 'east' }));
    await Promise.all([fixture.remove('job'), fixture.remove('moved'), fixture.targets.delete(other)]);
    await eventually(async () => expect(await fixture.targets.get(other)).to.equal(undefined));
    expect(await fixture.runs()).to.have.length(3);
    await fixture.expectNothingLeft();
  });

  it('is chosen by the labels of namespaces, and keeps a live run of one that leaves', async () => {
    await whole.stop();
    const schedules = objects('ScheduledSparkApplication', fixture.name);
    await east.start({ args: ['--namespace-selector=spark=yes'] });
    await fixture.apply('job');
    await schedules.create('yearly', { spec: { schedule: '@yearly', template: fixture.baseSpec } });
    await fixture.targetReaches('Connected');
    expect([await fixture.status('job'), (await schedules.get('yearly')).status]).to.deep.equal([
      { observedGeneration: -1 },
      { observedGeneration: -1 },
    ]);

    await objects('Namespace').patch(fixture.name, label({ spark: 'yes' }));
    await fixture.reaches('job', 'SUBMITTED');
    await eventually(async () => expect((await schedules.get('yearly')).status.scheduleState).to.equal('Scheduled'));
    await objects('Namespace').patch(fixture.name, label({ spark: null }));
    await fixture.pollsPass();
    await fixture.remove('job');
    await fixture.expectNothingLeft();
  });

  it('spares the runs of namespaces that it does not list (slow)', async () => {
    await fixture.park('job');
    await whole.stop();
    await fixture.applications.patch('job', { metadata: { finalizers: null } });
    await fixture.remove('job');
    await east.start({ args: ['--namespaces=default,kube-public'] });

    await fixture.pollsPass(2);
    expect((await fixture.runs()).map(({ state }) => state)).to.deep.equal(['ACCEPTED']);
  });

  it("gives no application a target's credentials, though they are in its namespace", async () => {
    await fixture.secrets.create('client', { stringData: { note: 'private' } });
    await fixture.targets.patch(fixture.name, {
      spec: { yarn: { tls: { secret: { name: 'client', namespace: fixture.name } } } },
    });
    await fixture.targetReaches('Connected');
    const reference = { secretKeyRef: { name: 'client', key: 'note' } };
    const ways = {
      workspace: { workspace: [{ secret: { name: 'client' } }] },
      property: { sparkConfFrom: [{ name: 'spark.a', valueFrom: reference }] },
      variable: { driver: { env: [{ name: 'A', valueFrom: reference }] } },
      variables: { executor: { envFrom: [{ secretRef: { name: 'client' } }] } },
      login: { imagePullSecrets: ['client'] },
    };
    for (const [name, spec] of Object.entries(ways)) {
      await fixture.apply(name, spec);
      expect((await fixture.reaches(name, 'PolicyViolation')).applicationState.errorMessage).to.contain(
        'holds the credentials',
      );
    }
  });
});
