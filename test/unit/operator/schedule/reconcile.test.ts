import { expect } from 'chai';
import { cronScheduleOf, dueTicks } from '../../../../controller/api/cron.ts';
import { applicationKey } from '../../../../controller/api/mark.ts';
import { KubeError } from '../../../../controller/clients/kube/errors.ts';
import { newApplicationStore } from '../../../../controller/operator/application/cache/store.ts';
import { Children } from '../../../../controller/operator/schedule/children.ts';
import { ScheduleReconciler } from '../../../../controller/operator/schedule/reconcile.ts';
import { summarizeSchedule } from '../../../../controller/operator/schedule/summary.ts';
import { silentLogger } from '../../../../controller/telemetry/logger.ts';
import { minimalSpec } from '../../../support/fixtures/specs.ts';
import { ModelObject } from '../../../support/model/object.ts';
import { VirtualClock } from '../../../support/model/virtual-clock.ts';

function ticks(schedule: string, from: string, count: number, timeZone?: string) {
  const cron = cronScheduleOf({ schedule, timeZone }, new Date(from));
  let time = new Date(from);
  return Array.from({ length: count }, () => (time = cron(time)!).toISOString().slice(5, 16));
}

describe('a timetable', () => {
  const spring = '2030-03-09T00:00:00Z';
  const autumn = '2030-11-02T00:00:00Z';
  const zone = 'America/New_York';
  const table = [
    ['30 2 * * *', spring, zone, ['03-09T07:30', '03-10T07:30', '03-11T06:30']],
    ['30 1 * * *', spring, zone, ['03-09T06:30', '03-10T06:30', '03-11T05:30']],
    ['30 1 * * *', autumn, zone, ['11-02T05:30', '11-03T05:30', '11-04T06:30']],
    ['30 2 * * *', autumn, zone, ['11-02T06:30', '11-03T07:30', '11-04T07:30']],
    ['30 1 * * *', '2030-11-03T06:10:00Z', zone, ['11-04T06:30']],
    ['30 2,3 * * *', '2030-03-10T00:00:00Z', zone, ['03-10T07:30', '03-11T06:30']],
    ['*/30 * * * *', '2030-11-03T05:15:00Z', zone, ['11-03T05:30', '11-03T06:00', '11-03T06:30', '11-03T07:00']],
    ['@hourly', '2030-03-10T05:15:00Z', zone, ['03-10T06:00', '03-10T07:00', '03-10T08:00']],
    ['CRON_TZ=Asia/Kolkata @daily', spring, undefined, ['03-09T18:30', '03-10T18:30']],
    ['5/20 9 ? * MON-FRI', spring, undefined, ['03-11T09:05', '03-11T09:25', '03-11T09:45', '03-12T09:05']],
    ['0 0 13 * 1', spring, undefined, ['03-11T00:00', '03-13T00:00', '03-18T00:00']],
    ['@every 1h30m', spring, zone, ['03-09T01:30', '03-09T03:00']],
  ] as const;
  for (const [schedule, from, timeZone, expected] of table) {
    it(`"${schedule}" in ${timeZone ?? 'no zone'} ticks from ${from} at ${expected.join(', ')} UTC`, () => {
      expect(ticks(schedule, from, expected.length, timeZone)).to.deep.equal(expected);
    });
  }

  for (const [schedule, message] of Object.entries({
    '61 * * * *': 'is not a cron expression',
    '0 0 30 2 *': 'never comes',
    'TZ=Mars/Olympus @daily': 'is not a time zone',
    '@every 0s': 'from 1s',
  })) {
    it(`refuses "${schedule}"`, () => void expect(() => ticks(schedule, spring, 1)).to.throw(message));
  }

  it('finds the last tick of a ten-year outage', () => {
    const from = new Date('2020-01-01T00:00:00Z');
    expect(
      dueTicks(cronScheduleOf({ schedule: '* * * * *' }, from), from, new Date('2030-01-01T00:00:30Z')),
    ).to.deep.equal({ latest: new Date('2030-01-01T00:00:00Z'), missed: 1000 });
  });
});

const endedRun = { id: 'run', phase: 'Ended', target: { name: 'yarn', uid: 'uid' }, addresses: [] };

/** The real reconciler, with its runs in a store. A deleted run stays until `collect`, as one with a finalizer does. */
function scheduled(spec: object, metadata = {}) {
  const clock = new VirtualClock();
  const object = new ModelObject(clock, { schedule: '* * * * *', template: minimalSpec, ...spec }, metadata);
  const store = newApplicationStore(clock);
  const made: { metadata; spec }[] = [];
  const events: { reason: string; message: string }[] = [];
  let version = 0;
  const put = (run, change = {}) =>
    store.observe({
      ...run,
      ...change,
      metadata: { ...run.metadata, ...change['metadata'], resourceVersion: String(++version) },
    });
  const access: object = { kind: 'blocked', cause: { reason: 'TargetNotFound' } };
  const simulation = {
    clock,
    object,
    made,
    events,
    access,
    failWrites: false,
    isCacheAhead: false,
    renewedElsewhereAt: 0,
  };
  const client = {
    get: async (_type, { name }) => (simulation.isCacheAhead ? undefined : store.get(`etl/${name}`)),
    create: (_type, run) => {
      if (!simulation.isCacheAhead && store.get(`etl/${run.metadata.name}`))
        return Promise.reject(new KubeError('exists', 409));
      made.push(run);
      return Promise.resolve({
        ...run,
        metadata: { ...run.metadata, uid: run.metadata.name, generation: 1, resourceVersion: String(++version) },
      });
    },
    delete: (_type, { name }) =>
      Promise.resolve(put(store.get(`etl/${name}`), { metadata: { deletionTimestamp: 'now' } })),
  };
  const reconciler = new ScheduleReconciler({
    clock,
    store: { get: () => summarizeSchedule(object.current, undefined) },
    shard: { hasNamespace: () => true, hasWorkFor: () => true },
    writer: {
      readWhole: async () => object.current,
      setStatus: (seen, status) =>
        simulation.failWrites ? Promise.reject(new Error('crash')) : Promise.resolve(object.setStatus(seen, status)),
    },
    events: { record: (_type, _metadata, notice) => void events.push(notice) },
    targets: { forName: () => simulation.access, renewedElsewhereAt: () => simulation.renewedElsewhereAt },
    children: new Children(store, client as never, () => {}),
  });
  return Object.assign(simulation, {
    run: async (seconds = 0) => {
      for (const end = clock.now().getTime() + seconds * 1000; ;) {
        const next = await reconciler.reconcile('etl/job', silentLogger);
        const left = end - clock.now().getTime();
        await clock.advance(next.kind === 'after' ? Math.min(next.milliseconds, left) : left);
        if (next.kind !== 'after' || next.milliseconds > left) return object.current.status;
      }
    },
    pass: () => reconciler.reconcile('etl/job', silentLogger),
    finish: (state: string, run?: object) =>
      put(store.values().at(-1), {
        status: { observedGeneration: 1, applicationState: { state }, run: run && { ...endedRun, ...run } },
      }),
    collect: () =>
      store
        .values()
        .filter((run) => run.metadata.deletionTimestamp)
        .map((run) => {
          store.remove(run);
          return run.metadata.name;
        }),
    times: () => made.map((run) => run.metadata.annotations['outrigger.dev/scheduled-time'].slice(11, 16)),
  });
}

describe('a schedule', () => {
  it('starts a run at each tick, which knows its tick and carries nothing that a GitOps tool would track', async () => {
    const tracking = {
      labels: { 'app.kubernetes.io/instance': 'a', 'kustomize.toolkit.fluxcd.io/name': 'a' },
      annotations: { 'argocd.argoproj.io/tracking-id': 'a' },
    };
    const simulation = scheduled({ runMetadata: { labels: { team: 'etl' } } }, tracking);
    expect(await simulation.run(150)).to.include({
      lastRunName: 'job-1893456120',
      nextRun: '2030-01-01T00:03:00Z',
      scheduleState: 'Scheduled',
    });
    expect(simulation.times()).to.deep.equal(['00:01', '00:02']);
    const [{ metadata, spec }] = simulation.made;
    expect([metadata.labels, Object.keys(metadata.annotations)]).to.deep.equal([
      { team: 'etl', 'outrigger.dev/scheduled-app-name': 'job' },
      ['outrigger.dev/scheduled-time'],
    ]);
    expect(metadata.ownerReferences[0]).to.include({ uid: 'uid', controller: true });
    expect([spec.driver.env, spec.executor.env].flat()).to.deep.equal(
      Array(2).fill({ name: 'OUTRIGGER_SCHEDULED_TIME', value: '2030-01-01T00:01:00Z' }),
    );
  });

  it('starts one run for a tick though it crashes before recording it, and the run finishes meanwhile', async () => {
    const simulation = scheduled({ concurrencyPolicy: 'Replace', successfulRunHistoryLimit: 0 });
    await simulation.run(59);
    simulation.failWrites = true;
    await simulation.clock.advance(1000);
    for (const state of ['RUNNING', 'COMPLETED', 'COMPLETED']) {
      await simulation.run().catch(() => simulation.finish(state));
      expect(simulation.collect()).to.deep.equal([]);
    }
    simulation.failWrites = false;
    await simulation.run();
    expect(simulation.collect()).to.have.length(1);
    await simulation.run(30);
    expect(simulation.times()).to.deep.equal(['00:01']);
  });

  for (const cause of ['an outage', 'a suspension']) {
    it(`catches up once after ${cause} of 500 ticks, counts the rest, and goes on`, async () => {
      const simulation = scheduled({ suspend: cause === 'a suspension' });
      await (cause === 'an outage'
        ? simulation.run().then(() => simulation.clock.advance(30_030_000))
        : simulation.run(30_030));
      simulation.object.edit({ suspend: false });
      await simulation.run(60);
      expect(simulation.times()).to.deep.equal(['08:20', '08:21']);
      expect(simulation.events[0]).to.include({
        reason: 'TicksMissed',
        message: '499 earlier ticks were missed, and start no run.',
      });
    });
  }

  it('does not catch up past its starting deadline', async () => {
    const simulation = scheduled({ startingDeadlineSeconds: 10 });
    await simulation.clock.advance(90_000);
    await simulation.run(31);
    expect([simulation.times(), simulation.events[0]?.reason]).to.deep.equal([['00:02'], 'TickSkipped']);
  });

  it('under Forbid names the run that it skips for, and fires the tick after that has ended', async () => {
    const simulation = scheduled({ concurrencyPolicy: 'Forbid' });
    expect((await simulation.run(200)).reason).to.equal('Ticks are skipped until job-1893456060 has finished.');
    expect(
      simulation.events.filter(({ message }) => message.endsWith('because job-1893456060 has not finished.')),
    ).to.have.length(2);
    simulation.finish('FAILED');
    expect(await simulation.run(45)).not.to.have.property('reason');
    expect(simulation.times()).to.deep.equal(['00:01', '00:04']);
  });

  it('under Replace starts the next run only when the last is gone', async () => {
    const simulation = scheduled({ concurrencyPolicy: 'Replace' });
    await simulation.run(130);
    expect([simulation.times(), simulation.collect()]).to.deep.equal([['00:01'], ['job-1893456060']]);
    await simulation.run();
    expect(simulation.times()).to.deep.equal(['00:01', '00:02']);
  });

  it('keeps as many finished runs as its limits say', async () => {
    const simulation = scheduled({ successfulRunHistoryLimit: 2 });
    for (const state of ['COMPLETED', 'FAILED', 'COMPLETED', 'FAILED', 'COMPLETED'])
      await simulation.run(60).then(() => simulation.finish(state));
    expect(await simulation.run()).to.deep.include({
      pastSuccessfulRunNames: ['job-1893456300', 'job-1893456180'],
      pastFailedRunNames: ['job-1893456240'],
    });
    expect(simulation.collect()).to.deep.equal(['job-1893456060', 'job-1893456120']);
  });

  it('prunes its history though every pass finds a tick due', async () => {
    const simulation = scheduled({});
    for (let tick = 0; tick < 5; tick++) {
      await simulation.clock.advance(60_000);
      await simulation.pass();
      simulation.finish('FAILED');
    }
    expect([simulation.made.length, simulation.collect().length]).to.deep.equal([5, 3]);
  });

  it('names a bad expression, clears that when it is mended, and starts nothing for the past of the new one', async () => {
    const simulation = scheduled({ schedule: '61 * * * *' });
    expect((await simulation.run(3630)).scheduleState).to.equal('FailedValidation');
    simulation.object.edit({ schedule: '0 * * * *' });
    expect(await simulation.run())
      .to.include({ scheduleState: 'Scheduled', nextRun: '2030-01-01T02:00:00Z' })
      .and.not.have.property('reason');
    expect(simulation.made).to.deep.equal([]);
  });
});

describe('a schedule that is made again', () => {
  it('fires nothing for a trigger that came with its manifest, and fires for the next', async () => {
    const triggered = (time: string) => ({ annotations: { 'outrigger.dev/trigger': time } });
    const simulation = scheduled({ suspend: true }, triggered('2029-12-31T09:00:00.000Z'));
    await simulation.run(5);
    expect(simulation.made).to.deep.equal([]);
    simulation.object.setMetadata(triggered('2030-01-01T00:00:05.000Z'));
    await simulation.run();
    expect(simulation.made).to.have.length(1);
  });

  it('creates a run that only its cache still has, when its status has gone back to before that tick', async () => {
    const simulation = scheduled({});
    const snapshot = simulation.object.current;
    await simulation.run(61);
    simulation.object.current = snapshot;
    await Object.assign(simulation, { isCacheAhead: true }).run();
    expect(simulation.times()).to.deep.equal(['00:01', '00:01']);
  });

  it('leaves the ticks to the holder of the ownerId, and starts only one that the holder may have missed', async () => {
    const simulation = scheduled({ schedule: '*/10 * * * *' });
    const { access } = simulation;
    simulation.access = { kind: 'blocked', cause: { reason: 'OwnedElsewhere', message: '' } };
    simulation.renewedElsewhereAt = Date.parse('2030-01-01T00:15:00Z');
    expect((await simulation.run(17 * 60)).conditions[0].reason).to.equal('OwnedElsewhere');
    await Object.assign(simulation, { access }).run(60);
    expect(simulation.times()).to.deep.equal([]);
    await Object.assign(simulation, { access: { kind: 'pending' } }).run(4 * 60);
    await Object.assign(simulation, { access }).run();
    expect(simulation.times()).to.deep.equal(['00:20']);
  });

  it("makes the application of a tick's live run again, and counts it under Forbid", async () => {
    const simulation = scheduled({ concurrencyPolicy: 'Forbid' });
    const application = applicationKey('main', { namespace: 'etl', name: 'job-1893455940' });
    const runs = [{ id: 'run', state: 'live', mark: { application, tick: '1893455940', owner: 'prod' } }];
    const sender = { target: 'main', owner: 'prod' };
    const ownership = { sender, named: () => runs, claimOf: () => undefined, isDeleted: () => false };
    await Object.assign(simulation, { access: { kind: 'ready', poller: { ownership } } }).run(150);
    expect(simulation.times()).to.deep.equal(['23:59']);
  });
});

describe('a finished run whose driver may still run', () => {
  for (const concurrencyPolicy of ['Forbid', 'Replace']) {
    it(`keeps the next tick from starting under ${concurrencyPolicy}, until the driver counts as stopped`, async () => {
      const simulation = scheduled({ concurrencyPolicy });
      await simulation.run(61);
      simulation.finish('FAILED', { mayStillRun: true });
      await simulation.run(120);
      expect(simulation.made).to.have.length(1);
      simulation.finish('FAILED', { mayStillRun: true, presumedStopped: true });
      await simulation.run(60);
      expect(simulation.made).to.have.length(2);
    });
  }
});
