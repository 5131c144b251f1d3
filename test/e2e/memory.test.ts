import { expect } from 'chai';
import { memorySettings } from '../../controller/api/memory.ts';
import { exampleSpec, job, onBothClusters } from '../support/fixtures/inside.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { skipBecause } from '../support/mocha/skip.ts';
import { slowIf } from '../support/mocha/slow.ts';
import { NomadFixture } from '../support/nomad/fixture.ts';

const hungry = (setting: string) => ({
  ...job('hungry.py', setting),
  driver: { memory: '512m' },
  executor: { instances: 1, memory: '512m' },
  sparkConf: { 'spark.task.maxFailures': '1' },
  restartPolicy: {
    type: 'OnFailure',
    onFailureRetries: 2,
    onFailureRetryInterval: 1,
    onOutOfMemory: { increasePercent: setting.endsWith('Overhead') ? 100 : 50 },
  },
});

onBothClusters('the memory of a run', (fixture, cluster) => {
  for (const setting of memorySettings)
    it(`grows in ${setting} alone when that has run out (slow)`, async function () {
      const real = fixture();
      if (real instanceof NomadFixture && !real.nomad.isIsolating && setting.endsWith('Overhead'))
        skipBecause(this, 'only the exec driver holds a task to its memory, and it needs root');
      await real.apply('job', hungry(setting));
      const { history, advice } = await real.reaches('job', 'COMPLETED');
      const reason = setting.startsWith('driver') ? 'DriverOutOfMemory' : 'ExecutorOutOfMemory';
      expect([...new Set(history.map((attempt) => attempt.reason))]).to.deep.equal([reason, 'Completed']);
      expect(advice.map(({ field }) => field)).to.deep.equal([`spec.${setting}`]);
    });

  if (cluster === 'YARN')
    it('is blamed for a kill that Spark is quick enough to answer, as it is once its context has stopped', async () => {
      await fixture().apply('job', { ...hungry('after-stop'), restartPolicy: { type: 'Never' } });
      const { failure } = await fixture().reaches('job', 'FAILED');
      expect(failure).to.include({ reason: 'DriverOutOfMemory', exitCode: -104 });
    });

  it(`is remembered by its schedule, whose next run succeeds at once${slowIf(cluster === 'Nomad')}`, async () => {
    const real = fixture();
    await real.schedule('nightly', {}, hungry('driver.memory'));
    const run = async () => {
      await real.outrigger('trigger', 'nightly');
      return real.reaches((await real.schedules.get('nightly')).status.lastRunName, 'COMPLETED');
    };
    expect(await run()).to.deep.include({ executionAttempts: 2, resources: { driver: { memory: '768m' } } });
    await eventually(async () =>
      expect((await real.schedules.get('nightly')).status.warnings[0]).to.contain('spec.template.driver.memory: 768m'),
    );
    expect(await run()).to.deep.include({ executionAttempts: 1, resources: { driver: { memory: '768m' } } });
  });

  it('is advised on for the example, which then succeeds five times at that size (slow)', async () => {
    const real = fixture();
    // The fixture's options for a quick start choose another garbage collector than users have.
    const sparkConf = { 'spark.driver.defaultJavaOptions': '', 'spark.executor.defaultJavaOptions': '' };
    const spec = { ...exampleSpec('sizing'), sparkConf };
    await real.apply('totals', spec);
    const before = await real.reaches('totals', 'COMPLETED');
    expect((await real.outrigger('status', 'totals')).stdout).to.match(/Commit +driver:\n +memory: \w+ # was 3g/);
    for (const { field, suggested } of before.advice) spec[field.split('.')[1]][field.split('.')[2]] = suggested;
    const rate = ({ usage }) => usage.memorySeconds / usage.vcoreSeconds;
    for (let round = 0; round < 5; round++) {
      await real.apply(`advised-${round}`, spec);
      const after = await real.reaches(`advised-${round}`, 'COMPLETED');
      expect([after.executionAttempts, after.usage.spilledBytes]).to.deep.equal([1, 0]);
      expect(rate(after)).to.be.below(0.6 * rate(before));
    }
  });
});
