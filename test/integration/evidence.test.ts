import { expect } from 'chai';
import { smallestPolicy } from '../../hack/stack/nomad-admin.ts';
import { FaultProxy, json, parsed } from '../support/faults/fault-proxy.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import type { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { NomadFixture, unplaceableTemplate } from '../support/nomad/fixture.ts';
import { stack } from '../support/processes/stack.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { remoteException, requests, YarnFixture } from '../support/yarn/fixture.ts';

// Answers that real clusters give only for a moment, held still by a proxy.

const says = (fixture: NamespaceFixture, name: string, text: string) =>
  eventually(async () => expect((await fixture.status(name)).applicationState?.errorMessage).to.contain(text));

describe('an answer from YARN or HDFS in trouble', () => {
  let fixture: YarnFixture;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('ends, kills and sends nothing while the ResourceManager recovers, and says what is awaited', async () => {
    const kept = await fixture.park('kept');
    const deleted = await fixture.park('deleted');
    fixture.resourceManager.on(/^GET .*\/info/, () => json({ clusterInfo: { id: 1, haState: 'INITIALIZING' } }));
    fixture.rewriteReports(() => undefined);
    await says(fixture, 'kept', 'is starting. Outrigger waits until it has recovered its applications.');
    await fixture.applications.delete('deleted');
    await fixture.apply('new');
    for (const name of ['deleted', 'new']) await says(fixture, name, 'is starting');
    await fixture.pollsPass(4);
    expect((await fixture.status('kept')).applicationState.state).to.equal('SUBMITTED');
    expect([fixture.resourceManager.seen(requests.submit).length, fixture.kills()]).to.deep.equal([2, []]);

    await fixture.clearFaults();
    expect((await fixture.reaches('kept', 'Queued')).run.id).to.equal(kept);
    await Promise.all([fixture.isGone('deleted'), fixture.reaches('new', 'SUBMITTED')]);
    expect([(await yarn.application(kept)).state, (await yarn.application(deleted)).state]).to.deep.equal([
      'ACCEPTED',
      'KILLED',
    ]);
  });

  it('does not end a run on a "not found" that is not repeated', async () => {
    const id = await fixture.park('job');
    let askedAbout = 0;
    const undo = fixture.rewriteReports(() => undefined);
    // One look at a missing run asks twice.
    fixture.resourceManager.on(requests.report, () => {
      if (++askedAbout === 2) undo();
      return askedAbout <= 2 ? remoteException(404, 'NotFoundException') : 'pass';
    });
    await eventually(async () =>
      expect((await fixture.events('job')).map(({ reason }) => reason)).to.include('AwaitingEvidence'),
    );
    expect((await fixture.reaches('job', 'Queued')).run.id).to.equal(id);
  });

  it('is passed over for the next NameNode, if the first is starting or an Observer', async () => {
    const second = await new FaultProxy(stack.environment.HDFS_URL).listen();
    const webHdfs = [fixture.nameNode, second].map(({ address }) => `http://${address}`);
    const refusals = {
      starting: () =>
        fixture.nameNode.on(/./, () => remoteException(403, 'RetriableException', 'Namenode is in startup mode')),
      observer: () => {
        fixture.nameNode.on(/^(PUT|DELETE)/, () =>
          remoteException(403, 'ObserverRetryOnActiveException', 'not supported'),
        );
        fixture.nameNode.on(/^GET/, () => 'pass');
      },
    };
    for (const [name, refuse] of Object.entries(refusals)) {
      refuse();
      // A new list makes a new client, which begins with the first address.
      webHdfs.push(webHdfs[1]!);
      await fixture.targets.patch(fixture.name, { spec: { yarn: { endpoints: { webHdfs } } } });
      await fixture.targetReaches('Connected');
      await fixture.park(name).then(() => fixture.remove(name));
    }
    await fixture.targets.patch(fixture.name, { spec: { yarn: { endpoints: null } } });
    await second.close();
  });

  it('holds a submission while the NameNode is in safe mode, as not answering', async () => {
    fixture.nameNode.on(/^(PUT|DELETE)/, () => remoteException(403, 'SafeModeException', 'Name node is in safe mode.'));
    await fixture.apply('job');
    expect((await fixture.reaches('job', 'ClusterUnreachable')).applicationState.errorMessage).to.contain('safe mode');
    await fixture.clearFaults();
    await fixture.reaches('job', 'SUBMITTED');
  });

  describe('that a run is killed', () => {
    let node: FaultProxy;
    const nodeSays = (state: string) => node.on(/\/containers\/\w+\?/, () => json({ container: { state } }));

    beforeEach(async () => {
      node = await new FaultProxy(stack.environment.YARN_URL).listen();
      node.on(/./, () => 'drop');
      fixture.rewriteReports((report) => ({
        ...report,
        amContainerLogs: `http://${node.address}/node/containerlogs/${report.id.replace('application', 'container')}/spark`,
      }));
    });
    afterEach(() => node.close());

    it("lets no new run start and no deletion end until the driver's node or the user confirms the end", async () => {
      const undo = nodeSays('RUNNING');
      const names = ['confirmed', 'overridden', 'deleted'];
      const [, overridden] = await Promise.all(names.map((name) => fixture.park(name)));
      for (const name of names)
        await eventually(async () => expect((await fixture.status(name)).run.yarn.nodeAnswered).to.equal(true));
      undo();
      for (const name of names) await fixture.applications.patch(name, { spec: { arguments: ['edited'] } });
      for (const name of names) await fixture.reaches(name, 'AwaitingOldDriver');
      await says(fixture, 'overridden', `annotate the application with outrigger.dev/assume-stopped=${overridden}.`);
      await fixture.applications.delete('deleted');
      await says(fixture, 'deleted', 'The deletion waits');
      await fixture.applications.patch('overridden', {
        metadata: { annotations: { 'outrigger.dev/assume-stopped': overridden } },
      });
      await fixture.reaches('overridden', 'SUBMITTED');
      nodeSays('KILLING');
      await says(fixture, 'confirmed', 'says that it still runs');
      expect(await fixture.runs()).to.have.length(4);
      nodeSays('DONE');
      await fixture.reaches('confirmed', 'SUBMITTED');
      await fixture.isGone('deleted');
    });

    it('is confirmed by the next health report of a node that has never answered', async () => {
      const report = { state: 'RUNNING', nodeHTTPAddress: node.address, lastHealthUpdate: 1 };
      fixture.resourceManager.on(/\/cluster\/nodes/, () => json({ nodes: { node: [report] } }));
      const first = await fixture.park('job');
      await eventually(async () => expect((await fixture.status('job')).run.yarn.driverNode).to.contain(node.address));
      await fixture.applications.patch('job', { spec: { arguments: ['edited'] } });
      await fixture.reaches('job', 'AwaitingOldDriver');
      await fixture.pollsPass(1);
      expect(await fixture.runs()).to.have.length(1);
      report.lastHealthUpdate = 2;
      expect((await fixture.reaches('job', 'SUBMITTED')).run.id).not.to.equal(first);
    });
  });

  it("waits for the log that tells a short run's result, though its node is away and has never answered", async () => {
    const node = await new FaultProxy(stack.environment.YARN_URL).listen();
    node.on(/./, () => 'drop');
    await fixture.park('job');
    fixture.rewriteReports((report) => ({
      ...report,
      state: 'FAILED',
      finalStatus: 'FAILED',
      diagnostics: 'AM Container for appattempt_1_1_000001 exited with  exitCode: 0',
      amContainerLogs: `http://${node.address}/node/containerlogs/${report.id.replace('application', 'container')}/spark`,
    }));
    await fixture.reaches('job', 'AwaitingEvidence');
    const log = 'Final app status: SUCCEEDED, exitCode: 0\n';
    node.on(/\/logs\//, () => ({ status: 200, body: `\nLogLength: ${log.length}\nLogContents:\n${log}` }));
    await fixture.reaches('job', 'COMPLETED').finally(() => node.close());
  });
});

describe('an answer from Nomad in trouble', () => {
  let fixture: NomadFixture;
  withOperator(
    () => new NomadFixture(),
    (fresh) => (fixture = fresh),
  );
  const noLeader = () => ({ status: 500, body: 'No cluster leader' });

  it('holds the state while no server has a leader, and goes to the next address when that has one', async () => {
    const second = await new FaultProxy(fixture.nomad.address).listen();
    await fixture.targets.patch(fixture.name, {
      spec: { nomad: { addresses: [fixture.proxy, second].map(({ address }) => `http://${address}`) } },
    });
    await fixture.targetReaches('Connected');
    const id = await fixture.park('old');
    for (const proxy of [fixture.proxy, second]) proxy.on(/./, noLeader);
    await says(fixture, 'old', 'has no leader. Outrigger waits until one is elected.');
    expect((await fixture.status('old')).applicationState.state).to.equal('SUBMITTED');
    second.reset();
    fixture.proxy.on(/^GET/, () => 'pass');
    await fixture.park('new');
    expect((await fixture.reaches('old', 'Queued')).run.id).to.equal(id);
    await Promise.all(['old', 'new'].map((name) => fixture.remove(name)));
    await second.close();
  });

  it('refuses no run for a region that is away, or for one denial by a server that is starting', async () => {
    await fixture.targetReaches('Connected');
    const undo = fixture.proxy.on(/\/plan/, () => ({ status: 500, body: 'No path to region' }));
    await fixture.apply('job', { nomad: { jobTemplate: unplaceableTemplate } });
    await says(fixture, 'job', 'reaches no server of the region');
    const denied = fixture.proxy.once(/^POST \/v1\/jobs\?/, () => ({ status: 403, body: 'Permission denied' }));
    undo();
    const { ID } = parsed(await denied).Job;
    expect(`${(await fixture.reaches('job', 'SUBMITTED')).run.id}-executors`).to.equal(ID);
  });

  it('names in the target each right that the token lacks, until it is granted', async () => {
    await fixture.targetReaches('Connected');
    await fixture.allow(
      smallestPolicy()
        .replace('"destroy", "list"', '"destroy"')
        .replace('"dispatch-job", ', '')
        .replace('"submit-job", ', ''),
    );
    await fixture.targets.patch(fixture.name, { spec: { policy: { jobTemplates: false } } });
    const target = await fixture.targetReaches('CannotSubmit');
    const lack = 'The token lacks submit-job, dispatch-job, list on Variables in namespace "spark".';
    expect(condition(target, 'Authorized')).to.include({ status: 'False', reason: 'MissingRights', message: lack });
    expect(condition(target, 'Ready').message).to.contain(lack);
    await fixture.allow(smallestPolicy());
    await eventually(async () => {
      await fixture.targets.patch(fixture.name, {
        metadata: { annotations: { 'read-again': String(Math.floor(Date.now() / 1000)) } },
      });
      expect(condition(await fixture.targets.get(fixture.name), 'Authorized').status).to.equal('True');
    });
  });
});
