import { expect } from 'chai';
import { json, parsed } from '../support/faults/fault-proxy.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { remoteException, requests, YarnFixture } from '../support/yarn/fixture.ts';

// The proxy stands in for a queue mapping and for another scheduler here. The real ones are in test/full.

describe('an edit to a run that a queue mapping has placed', () => {
  let fixture: YarnFixture, id: string;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  beforeEach(async () => {
    fixture.resourceManager.on(requests.submit, (request, forward) =>
      forward({ body: Buffer.from(JSON.stringify({ ...parsed(request), queue: 'parked' })) }),
    );
    id = await fixture.park('job', { yarn: {} });
  });

  it('changes its priority, and leaves it in its queue', async () => {
    await fixture.applications.patch('job', { spec: { yarn: { priority: 7 } } });
    await eventually(async () => expect((await yarn.application(id)).priority).to.equal(7));
    await eventually(async () => expect((await fixture.status('job')).run.yarn.queue).to.match(/parked$/));
    expect(fixture.resourceManager.seen(/^PUT .*\/queue/)).to.deep.equal([]);
  });

  it('is a warning if the scheduler refuses it, and the run goes on', async () => {
    fixture.resourceManager.on(/^PUT .*\/queue/, () => remoteException(500, 'UndeclaredThrowableException'));
    fixture.resourceManager.on(/^PUT .*\/priority/, () => json({ priority: 0 }));
    await fixture.applications.patch('job', { spec: { yarn: { queue: 'full', priority: 7 } } });
    await eventually(async () =>
      expect((await fixture.status('job')).warnings.join())
        .to.contain('Moving the run to the queue "full" failed')
        .and.contain('It has the priority 0, not 7'),
    );
    expect((await fixture.reaches('job', 'Queued')).run.id).to.equal(id);
  });
});

describe('an edit that is undone before its result is stored', () => {
  let fixture: YarnFixture;
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  const edit = (fields: object) => fixture.applications.patch('job', { spec: { yarn: fields } });
  const undoDuring = (pattern: RegExp, fields: object) =>
    fixture.resourceManager.once(pattern, async (_, forward) => (await Promise.all([forward(), edit(fields)]))[0]);
  const settlesAtPriority = (priority: number) =>
    eventually(async () => {
      const { run, warnings } = await fixture.status('job');
      const report = await yarn.application(run.id);
      expect([report.priority, run.yarn.changing, warnings]).to.deep.equal([priority, undefined, undefined]);
    });

  it('is undone on the cluster too, for a priority', async () => {
    await fixture.park('job');
    await Promise.all([undoDuring(/^PUT .*\/priority/, { priority: null }), edit({ priority: 7 })]);
    await settlesAtPriority(0);
  });

  it('is undone on the cluster too, for a queue, even after a move that is refused', async () => {
    await fixture.park('job');
    // The only other real queue would start the run.
    const moved = fixture.resourceManager.once(/^PUT .*\/queue/, async () => {
      await edit({ queue: 'nonesuch' });
      return json({ queue: 'other' });
    });
    await Promise.all([moved, edit({ queue: 'other' })]);
    await eventually(async () => expect((await fixture.status('job')).warnings.join()).to.contain('"nonesuch"'));
    await edit({ queue: 'parked' });
    await settlesAtPriority(0);
    const queues = fixture.resourceManager.seen(/^PUT .*\/queue/).map((request) => parsed(request).queue);
    expect(queues).to.deep.equal(['other', 'nonesuch', 'parked']);
  });

  it('is undone on the cluster too, if the run was sent with it', async () => {
    const interrupted = fixture.nameNode.once(/^PUT .*application_.*op=CREATE/, async () => {
      await edit({ priority: 7 });
      return remoteException(403, 'RetriableException');
    });
    const sent = undoDuring(requests.submit, { priority: null });
    await Promise.all([interrupted, fixture.park('job')]);
    expect(parsed(await sent).priority).to.equal(7);
    await settlesAtPriority(0);
  });
});
