import { expect } from 'chai';
import { got } from 'got';
import { freeAddress } from '../../hack/stack/ports.ts';
import { parsed } from '../support/faults/fault-proxy.ts';
import { proxyApiServer } from '../support/kubernetes/api-proxy.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { kubectl, outrigger } from '../support/processes/command.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('two replicas', () => {
  let fixture: YarnFixture, leader: OperatorProcess, standby: OperatorProcess;
  afterEach(() => Promise.all([leader?.crash(), standby?.crash()]));
  const alone = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  const electing = (duration = 8) => [
    '--leader-election',
    `--leader-election-lock-namespace=${fixture.name}`,
    `--leader-election-lease-duration=${duration}s`,
    `--leader-election-renew-deadline=${duration - 1}s`,
    '--leader-election-retry-period=1s',
  ];
  async function startBoth({ duration = 8, leaders = [] as string[], standbys = [] as string[] } = {}) {
    await alone.stop();
    leader = new OperatorProcess();
    standby = new OperatorProcess();
    await leader.start({ args: [...electing(duration), ...leaders] });
    await standby.start({ args: [...electing(duration), ...standbys], ready: 'Standing by' });
  }
  const takeover = () => eventually(() => expect(standby.log).to.contain('The operator is ready'));

  it('keep their leader through a request for the Lease that is never answered', async () => {
    const { proxy, kubeconfig } = await proxyApiServer();
    await startBoth({ leaders: [`--kubeconfig=${kubeconfig}`] });
    const renewals = () => proxy.seen(/^PATCH .*\/leases\//).length;
    await proxy.once(/^GET .*\/leases\/\w/, () => 'hang');
    const before = renewals();
    await eventually(() => expect(!leader.isRunning || renewals() >= before + 8, 'ended or renewed').to.equal(true));
    expect([leader.isRunning, standby.log.includes('The operator is ready')]).to.deep.equal([true, false]);
    await proxy.close();
  });

  for (const [fate, signal] of [
    ['killed', 'SIGKILL'],
    ['frozen until the other has taken over', 'SIGSTOP'],
  ] as const) {
    it(`give 20 applications 20 runs when the leader is ${fate}${slowIf(signal === 'SIGKILL')}`, async () => {
      await startBoth();
      let sent = 0;
      fixture.resourceManager.on(requests.submit, () => {
        if (++sent === 5) leader.signal(signal);
        return 'pass';
      });
      const names = Array.from({ length: 20 }, (_, index) => `job-${index}`);
      await Promise.all(names.map((name) => fixture.apply(name)));
      await takeover();
      leader.signal('SIGCONT');

      expect(await leader.ends()).to.equal(signal === 'SIGSTOP' ? 1 : null);
      for (const name of names) await fixture.reaches(name, 'SUBMITTED');
      await fixture.pollsPass();
      expect((await fixture.runs()).map(({ name, state }) => `${name} ${state}`)).to.have.members(
        names.map((name) => `${name} ACCEPTED`),
      );
    });
  }

  it('leave nothing running when the leader is frozen just before its request leaves, and the resource is deleted meanwhile', async () => {
    await startBoth();
    let deliver;
    const held = fixture.resourceManager.once(requests.submit, (_request, forward) => {
      leader.signal('SIGSTOP');
      deliver = forward;
      return 'hang';
    });
    await fixture.apply('job');
    const id = parsed(await held)['application-id'];
    await fixture.remove('job');
    leader.signal('SIGCONT');
    await deliver();

    expect(await leader.ends()).to.equal(1);
    await eventually(async () => expect((await yarn.application(id)).state).to.equal('KILLED'));
    await fixture.expectNothingLeft();
  });

  it('send nothing from a leader that wakes with leave to send, after its Lease has run out', async () => {
    const { proxy, kubeconfig } = await proxyApiServer();
    await startBoth({ leaders: ['--kubeconfig', kubeconfig] });
    proxy.on(/^PATCH .*\/job\/status/, async (request, forward) => {
      const answer = await forward();
      if (request.body.includes('"Sending"')) leader.signal('SIGSTOP');
      return answer;
    });
    await fixture.apply('job');
    await eventually(async () => expect((await fixture.status('job')).run.phase).to.equal('Sending'));
    await fixture.remove('job');
    leader.signal('SIGCONT');

    await leader.ends().finally(() => proxy.close());
    expect(leader.log).to.contain('The Lease was not renewed');
    expect(await fixture.runs()).to.deep.equal([]);
    await fixture.expectNothingLeft();
  });

  it('hand over on SIGTERM, without waiting for a Lease that would last for hours', async () => {
    const probes = await freeAddress();
    await startBoth({ duration: 36_000, standbys: [`--health-probe-bind-address=${probes}`] });
    await eventually(async () => expect(await got(`http://${probes}/readyz`).text()).to.equal('ok\n'));
    const id = await fixture.park('job');
    expect(standby.log).not.to.contain('Transition');

    expect(await leader.stop()).to.equal(0);
    await takeover();
    await fixture.remove('job');
    expect((await yarn.application(id)).state).to.equal('KILLED');
  });

  it('stop a leader whose Lease is given to another', async () => {
    await startBoth({ duration: 36_000 });
    await kubectl([
      'patch',
      'lease',
      'outrigger',
      '-n',
      fixture.name,
      '--type=merge',
      '-p',
      '{"spec":{"holderIdentity":"another"}}',
    ]);

    expect(await leader.ends()).to.equal(1);
    expect(leader.log).to.contain('Another replica holds the Lease');
  });

  it('refuse periods with which both could act at once', async () => {
    const { code, stderr } = await outrigger(['run', '--leader-election', '--leader-election-renew-deadline=15s']);
    expect([code, stderr.includes('shorter than')]).to.deep.equal([1, true]);
  });
});
