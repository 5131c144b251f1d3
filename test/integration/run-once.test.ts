import { expect } from 'chai';
import { json, parsed } from '../support/faults/fault-proxy.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { ApplicationWatcher } from '../support/kubernetes/application-watcher.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { OperatorProcess } from '../support/processes/operator.ts';
import { hdfs, stagingDirectory, yarn } from '../support/yarn/cluster.ts';
import { remoteException, requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('a run happens once', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  const crashOnSubmit = async ({ delivered }) => {
    const crashed = fixture.resourceManager.once(requests.submit, async (_request, forward) => {
      if (delivered) await forward();
      await operator.crash();
      return 'drop';
    });
    await fixture.apply('job');
    return parsed(await crashed)['application-id'];
  };

  it('stores the finalizer and the id before YARN hears of the run', async () => {
    let stored;
    const sent = fixture.resourceManager.once(requests.submit, async () => {
      stored = await fixture.applications.get('job');
      return 'pass';
    });
    await fixture.apply('job');
    const id = parsed(await sent)['application-id'];
    expect(stored.metadata.finalizers).to.deep.equal(['outrigger.dev/run']);
    expect(stored.status.run).to.include({ id, phase: 'Sending', user: 'spark' });
  });

  it("stores Spark's id with SUBMITTED, before any poll has shown the run", async () => {
    const watcher = await new ApplicationWatcher(fixture.name).open();
    const submitted: { sparkApplicationId: string; run: { id: string } }[] = [];
    watcher.store.subscribe((_key, current) => {
      if (watcher.states.get('job')?.state === 'SUBMITTED') submitted.push(current!['status'] as never);
    });
    await fixture.apply('job');
    await watcher.reach(['job'], 'SUBMITTED').finally(() => watcher.close());
    expect(submitted[0]!.sparkApplicationId).to.equal(submitted[0]!.run.id);
  });

  for (const [manner, spell] of Object.entries({
    'lower-cases tags': (tags) => tags,
    'answers with tags in another case': (tags) => tags.toUpperCase(),
  })) {
    it(`adopts a run that was sent just before a crash, from a ResourceManager that ${manner}`, async () => {
      const id = await crashOnSubmit({ delivered: true });
      fixture.rewriteReports((report) => ({ ...report, applicationTags: spell(report.applicationTags) }));
      await operator.start();
      expect(await fixture.reaches('job', 'SUBMITTED')).to.include({ sparkApplicationId: id, executionAttempts: 1 });
      await fixture.pollsPass();
      expect(await fixture.runs()).to.have.length(1);
      expect((await yarn.application(id)).state).to.equal('ACCEPTED');
      const [submission, ...others] = fixture.resourceManager.seen(requests.submit);
      expect(others).to.deep.equal([]);
      for (const tag of parsed(submission!)['application-tags'].tag) expect(tag).to.equal(tag.toLowerCase());
    });
  }

  it('sends again, under the same id, a run that provably never arrived', async () => {
    const id = await crashOnSubmit({ delivered: false });
    await operator.start();
    expect((await fixture.reaches('job', 'SUBMITTED')).run).to.include({ id, sends: 2 });
    expect((await fixture.runs()).map((run) => run.id)).to.deep.equal([id]);
  });

  it('does not send again if the ResourceManager may have evicted the run', async () => {
    await yarn.kill(await fixture.park('other'));
    await fixture.reaches('other', 'FAILED');
    await crashOnSubmit({ delivered: false });
    fixture.resourceManager.on(/^GET \/conf.*max-completed/, () => json({ property: { value: '1' } }));
    fixture.resourceManager.on(/finishedTimeEnd/, () => json({ apps: {} }));
    await operator.start();
    expect((await fixture.reaches('job', 'OutcomeUnknown')).applicationState.errorMessage).to.contain(
      'dropped old applications',
    );
    expect(await fixture.runs()).to.have.length(1);
  });

  it('carries on after a crash during staging, whatever the ResourceManager has been through', async () => {
    const crashed = fixture.nameNode.once(/sparkStaging.*op=CREATE/, async () =>
      operator.crash().then(() => 'drop' as const),
    );
    await fixture.apply('job');
    await crashed;
    fixture.resourceManager.on(/^GET .*\/info/, () => json({ clusterInfo: { id: 1 } }));
    await operator.start();
    await fixture.reaches('job', 'SUBMITTED');
    expect(await fixture.runs()).to.have.length(1);
  });

  it('adopts a run whose answer was lost', async () => {
    void fixture.resourceManager.once(requests.submit, (_request, forward) => forward().then(() => 'drop' as const));
    await fixture.park('job');
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(1);
  });

  it('does not take a login page for an accepted submission', async () => {
    void fixture.resourceManager.once(requests.submit, () => ({ status: 200, body: '<html>Sign in</html>' }));
    const id = await fixture.park('job');
    expect((await yarn.application(id)).state).to.be.oneOf(['NEW', 'NEW_SAVING', 'SUBMITTED', 'ACCEPTED']);
  });

  it('ends a run that the cluster has forgotten as unknown, and does not run an edit made meanwhile', async () => {
    const id = await fixture.park('job');
    await operator.stop();
    await yarn.kill(id);
    fixture.rewriteReports(() => undefined);
    await fixture.applications.patch('job', { spec: { arguments: ['edited'] } });
    await operator.start();
    const status = await fixture.reaches('job', 'FAILED');
    expect(status.failure.reason).to.equal('OutcomeUnknown');
    expect(await hdfs.exists(stagingDirectory(id))).to.equal(false);
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(1);
  });

  it('leaves finished applications alone after a restart, though the cluster has forgotten them', async () => {
    const names = ['a', 'b', 'c', 'd', 'e'];
    const ids = await Promise.all(names.map((name) => fixture.park(name)));
    fixture.rewriteReports((report) => ({ ...report, state: 'FINISHED', finalStatus: 'SUCCEEDED' }));
    await Promise.all(names.map((name) => fixture.reaches(name, 'COMPLETED')));
    await eventually(async () =>
      expect((await fixture.applications.list()).flatMap(({ metadata }) => metadata.finalizers ?? [])).to.deep.equal(
        [],
      ),
    );
    const before = await fixture.applications.list();
    await operator.stop();
    await Promise.all(ids.map(yarn.kill));
    fixture.rewriteReports((report) => (ids.includes(report.id) ? undefined : report));
    await operator.start();
    await fixture.park('later');
    expect((await fixture.applications.list()).slice(0, 5)).to.deep.equal(before);
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(6);
  });

  it('holds its state through server errors, refusals, login pages and false 404s', async () => {
    const id = await fixture.park('job');
    const faults = [
      { status: 502, body: '<h1>Bad Gateway</h1>' },
      { status: 401, body: 'Authentication required' },
      { status: 200, body: '<html>Sign in</html>' },
      json({}),
      remoteException(404, 'IOException', 'disk trouble'),
    ];
    for (const fault of faults) {
      fixture.resourceManager.on(/./, () => fault);
      await fixture.pollsPass(2);
      await eventually(async () =>
        expect(condition(await fixture.applications.get('job'), 'TargetReachable').status).to.equal('False'),
      );
      expect((await fixture.status('job')).applicationState.state).to.equal('SUBMITTED');
    }
    await fixture.clearFaults();
    expect((await fixture.reaches('job', 'Queued')).run).to.include({ id, sends: 1 });
    expect(condition(await fixture.applications.get('job'), 'TargetReachable').status).to.equal('True');
    expect(await fixture.runs()).to.have.length(1);
  });

  it("does not take a gateway's 404 for a forgotten run", async () => {
    await fixture.park('job');
    fixture.rewriteReports(() => undefined);
    fixture.resourceManager.on(requests.report, () => ({ status: 404, body: 'no such route' }));
    expect((await fixture.reaches('job', 'ClusterUnreachable')).applicationState.state).to.equal('SUBMITTED');
  });

  it('holds a run whose target now points at another cluster, and takes it up when it points back (slow)', async () => {
    const id = await fixture.park('job');
    const original = fixture.hadoopFiles();
    const moved = original['yarn-site.xml']!.replace(
      fixture.resourceManager.address,
      fixture.resourceManager.address.replace('127.0.0.1', 'localhost'),
    );
    await fixture.configMaps.patch('hadoop', { data: { 'yarn-site.xml': moved } });
    const status = await fixture.reaches('job', 'TargetChanged');
    expect(status.applicationState.state).to.equal('SUBMITTED');
    expect(status.applicationState.errorMessage).to.contain(id).and.contain('now points elsewhere');
    await fixture.configMaps.patch('hadoop', { data: original });
    await fixture.targets.patch(fixture.name, { metadata: { annotations: { 'read-again': 'now' } } });
    await fixture.reaches('job', 'Queued');
    expect((await yarn.application(id)).state).to.equal('ACCEPTED');
  });

  it('fences and stops a submission that arrives after its resource is gone', async () => {
    let deliver;
    const held = fixture.resourceManager.once(requests.submit, async (_request, forward) => {
      deliver = forward;
      await operator.crash();
      return 'drop';
    });
    await fixture.apply('job');
    const id = parsed(await held)['application-id'];
    await fixture.applications.delete('job');
    await operator.start();
    await fixture.isGone('job');
    expect(await hdfs.exists(stagingDirectory(id))).to.equal(false);
    expect((await deliver()).status).to.equal(202);
    await eventually(async () => expect((await yarn.application(id)).state).to.equal('KILLED'));
  });

  it("spares another user's application that carries our tags", async () => {
    const id = await fixture.park('job');
    await operator.stop();
    fixture.rewriteReports((report) => (report.id === id ? { ...report, user: 'someone-else' } : report));
    await fixture.applications.patch('job', { metadata: { finalizers: null } });
    await fixture.remove('job');
    await operator.start();
    await fixture.park('other');
    await fixture.pollsPass(4);
    expect((await yarn.application(id)).state).to.equal('ACCEPTED');
  });

  it('starts each run once even when two operators work on the same objects', async () => {
    const rival = new OperatorProcess();
    await rival.start();
    try {
      const names = Array.from({ length: 8 }, (_, index) => `job-${index}`);
      await Promise.all(names.map((name) => fixture.park(name)));
      await fixture.pollsPass(6);
      const runs = await fixture.runs();
      expect(runs.map(({ name }) => name)).to.have.members(names);
      expect(runs.map(({ state }) => state)).to.deep.equal(names.map(() => 'ACCEPTED'));
    } finally {
      await rival.stop();
    }
  });

  it('stops the old run before it starts an edited spec, and ignores edits outside the spec', async () => {
    const first = await fixture.park('job');
    await fixture.applications.patch('job', { metadata: { labels: { team: 'a' } }, spec: { sparkConf: {} } });
    expect((await fixture.reaches('job', 'SUBMITTED')).run.id).to.equal(first);
    let stateOfFirst;
    void fixture.resourceManager.once(requests.submit, async () => {
      stateOfFirst = (await yarn.application(first)).state;
      return 'pass';
    });
    await fixture.applications.patch('job', { spec: { arguments: ['edited'] } });
    expect((await fixture.reaches('job', 'SUBMITTED')).run.id).not.to.equal(first);
    expect(stateOfFirst).to.equal('KILLED');
    expect(await fixture.runs()).to.have.length(2);
  });
});
