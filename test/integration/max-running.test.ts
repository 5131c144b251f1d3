import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { got } from 'got';
import { freePort } from '../../hack/stack/ports.ts';
import { proxyApiServer } from '../support/kubernetes/api-proxy.ts';
import { objects } from '../support/kubernetes/api-server.ts';
import { numbered } from '../support/kubernetes/application-watcher.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { DirectYarnFixture } from '../support/yarn/direct-fixture.ts';
import { YarnDouble } from '../support/yarn/double.ts';

describe("a target's maxRunning", () => {
  let fixture: DirectYarnFixture, double: YarnDouble;
  beforeEach(async () => (double = await new YarnDouble().listen()));
  const operator = withOperator(
    () => new DirectYarnFixture(double.hadoopFiles),
    (fresh) => (fixture = fresh),
  );
  afterEach(() => double.close());

  async function cap(maxRunning: object | null) {
    await fixture.targets.patch(fixture.name, { spec: { policy: { maxRunning } } });
    await fixture.targetReaches('Connected');
  }
  async function applyInTurn(names: string[], spec = {}, where: NamespaceFixture = fixture) {
    for (const name of names) await where.apply(name, { ...fixture.baseSpec, ...spec });
  }
  const started = () => [...double.applications.values()].map(({ name }) => name);
  const finish = async (name: string, where: NamespaceFixture = fixture) =>
    double.end((await where.reaches(name, 'RUNNING')).run.id);

  it('holds the rest back with a reason, writes nothing meanwhile, and serves them oldest first after a crash', async () => {
    await cap({ total: 2 });
    await operator.stop();
    const names = ['z', 'y', 'x', 'w', 'v', 'u'];
    await applyInTurn(names);
    const port = await freePort();
    await operator.start({ args: [`--metrics-bind-address=:${port}`] });
    for (const name of names) await fixture.reaches(name, 'zy'.includes(name) ? 'RUNNING' : 'AtMaxRunning');
    expect((await fixture.status('u')).applicationState).to.deep.equal({
      errorMessage: `Target "${fixture.name}" allows 2 runs at once (policy.maxRunning.total). It starts in its turn.`,
    });
    expect(await got(`http://127.0.0.1:${port}/metrics`).text()).to.contain(
      `outrigger_waiting_applications{target="${fixture.name}",namespace="${fixture.name}"} 4`,
    );
    const versions = async () =>
      (await fixture.applications.list()).slice(0, 3).map(({ metadata }) => metadata.resourceVersion);
    const before = await versions();
    await operator.crash();
    await operator.start();
    await finish('z');
    await fixture.reaches('x', 'RUNNING');
    expect(await versions(), 'u, v and w').to.deep.equal(before);

    for (const [ending, next] of ['yw', 'xv', 'wu']) {
      await finish(ending!);
      await fixture.reaches(next!, 'RUNNING');
    }
    expect([started().slice(2), double.mostLive]).to.deep.equal([['x', 'w', 'v', 'u'], 2]);
  });

  it('lets a namespace pass one that is at its own cap, and an application pass one that waits for a Secret', async () => {
    const other = new NamespaceFixture();
    await other.open();
    await cap({ total: 3, perNamespace: 1 });
    await applyInTurn(['needy'], { workspace: [{ secret: { name: 'late' } }] });
    await applyInTurn(['first', 'second', 'third']);
    await applyInTurn(['guest'], {}, other);
    await other.reaches('guest', 'RUNNING');
    expect((await fixture.reaches('second', 'AtMaxRunning')).applicationState.errorMessage).to.contain(
      'policy.maxRunning.perNamespace',
    );

    await fixture.secrets.create('late', { stringData: { 'job.py': 'print(1)' } });
    await fixture.reaches('needy', 'AtMaxRunning');
    await finish('first');
    await fixture.reaches('needy', 'RUNNING');
    expect(started()).to.have.members(['first', 'guest', 'needy']);
    await other.close();
  });

  it('puts a rerun behind those that wait, fails one at its pending deadline, and refuses a wrong one at once', async () => {
    await cap({ total: 1 });
    await applyInTurn(['again', 'next']);
    await applyInTurn(['hasty'], { pendingDeadlineSeconds: 1 });
    await applyInTurn(['wrong'], { mainApplicationFile: 'missing.py' });
    expect((await fixture.reaches('hasty', 'PendingDeadlineExceeded')).applicationState.errorMessage).to.contain(
      'policy.maxRunning.total',
    );
    await fixture.reaches('wrong', 'FileNotFound');

    await fixture.reaches('again', 'RUNNING');
    await fixture.applications.patch('again', { spec: { restartNonce: 1 } });
    await fixture.reaches('again', 'AtMaxRunning');
    await finish('next');
    await fixture.reaches('again', 'RUNNING');
    expect([started(), double.mostLive]).to.deep.equal([['again', 'next', 'again'], 1]);
  });

  it('stops nothing when it is lowered, and lets the line in when it is raised or removed', async () => {
    await cap({ total: 2 });
    await applyInTurn(['a', 'b', 'c', 'd', 'e']);
    await fixture.reaches('b', 'RUNNING');
    await cap({ total: 1 });
    await finish('a');
    await fixture.reaches('a', 'COMPLETED');
    await eventually(async () =>
      expect((await fixture.targets.get(fixture.name)).status).to.include({ liveRuns: 1, waitingApplications: 3 }),
    );
    await cap({ total: 2 });
    await fixture.reaches('c', 'RUNNING');
    expect(started()).to.have.length(3);
    await cap(null);
    await fixture.reaches('e', 'RUNNING');
  });

  it('is not passed by an operator that wakes from a freeze with a slot in hand and a stale cache', async () => {
    await cap({ total: 1 });
    await operator.stop();
    const { proxy, kubeconfig } = await proxyApiServer();
    const stale = new OperatorProcess();
    await applyInTurn(['older'], { suspend: true });
    // Creation times have whole seconds.
    await sleep(1100);
    await applyInTurn(['younger']);
    // The stale operator never hears of a change, and its write of the younger one's run is held up.
    proxy.on(/^GET .*watch=/, () => 'hang');
    let thaw = () => {};
    const frozen = proxy.once(
      /^PATCH .*younger\/status/,
      (_request, forward) => new Promise((resolve) => (thaw = () => resolve(forward()))),
    );
    await stale.start({ args: ['--kubeconfig', kubeconfig] });
    await eventually(() => expect(proxy.seen(/^PATCH .*younger\/status/)).to.have.length(1));
    // The next operator gives the slot to the older one, and is too busy to have written to the younger.
    await objects('SparkApplication', fixture.name).patch('older', { spec: { suspend: false } });
    const second = await proxyApiServer();
    second.proxy.on(/^PATCH .*younger/, () => 'hang');
    await operator.start({ args: ['--kubeconfig', second.kubeconfig] });
    await fixture.reaches('older', 'RUNNING');
    thaw();
    await frozen;

    await eventually(async () => expect((await fixture.status('younger')).history?.[0].reason).to.equal('NeverSent'));
    await fixture.reaches('younger', 'AtMaxRunning');
    expect(started()).to.deep.equal(['older']);
    await Promise.all([stale.crash(), operator.crash(), proxy.close(), second.proxy.close()]);
  });

  it('holds for a burst with two operators at work, through crashes', async () => {
    await cap({ total: 3 });
    const second = new OperatorProcess();
    const names = numbered('job', 24);
    await second.start();
    const ending = setInterval(() => {
      for (const { id, state } of double.applications.values()) if (state === 'RUNNING') double.end(id);
    }, 300);
    await Promise.all(names.map((name) => fixture.apply(name)));
    await eventually(() => expect(double.submissions).to.be.above(5));
    await second.crash();
    for (const name of names)
      await fixture.reaches(name, 'COMPLETED').catch((error) => {
        clearInterval(ending);
        return Promise.reject(error);
      });
    clearInterval(ending);

    expect(started()).to.have.members(names);
    expect(double.mostLive).to.be.at.most(3);
  });
});
