import { expect } from 'chai';
import { applyLoad, loads } from '../support/fixtures/loads.ts';
import { condition, objects } from '../support/kubernetes/api-server.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';

describe('namespaces that share a target', () => {
  let fixture: YarnFixture, tenant: NamespaceFixture, base: object;
  // This comes first, as the target's deletion would wait for the tenant's runs.
  afterEach(async () => {
    const schedules = objects('ScheduledSparkApplication', tenant.name);
    for (const { metadata } of await schedules.list()) await schedules.delete(metadata.name);
    await tenant.close();
  });
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  beforeEach(async () => {
    tenant = new NamespaceFixture();
    base = { ...fixture.baseSpec, target: fixture.name };
    await tenant.open();
    await fixture.targets.patch(fixture.name, { spec: { namespaces: { names: [fixture.name, tenant.name] } } });
    await fixture.targetReaches('Connected');
  });

  for (const [title, load] of Object.entries(loads))
    it(`hold up no other, and let the operator restart: ${title}`, async () => {
      await load.prepare?.(tenant.name);
      const names = await applyLoad(load, load.counts.small, tenant.name, base);
      await fixture.park('beside');
      for (const name of load.reason ? names : []) await tenant.reaches(name, load.reason!);
      expect(operator.usage.peak, 'MB').to.be.below(400);
      await operator.crash();
      await operator.start();
      await fixture.park('after');
    });

  const manyFiles = loads['1,000 files to stage each']!;
  const filesBegun = () => fixture.nameNode.seen(/op=CREATE/).length;
  const changes = {
    'a deletion': () => tenant.remove('load-0'),
    'an edit': async () => {
      await tenant.applications.patch('load-0', { spec: { deps: null } });
      await tenant.reaches('load-0', 'SUBMITTED');
    },
  };
  for (const [title, change] of Object.entries(changes))
    it(`stage no more files after ${title}`, async () => {
      await applyLoad(manyFiles, 1, tenant.name, base);
      await eventually(() => expect(filesBegun()).to.be.above(10));
      await change();
      expect(filesBegun()).to.be.below(500);
    });

  it('are told in status of an application whose passes keep failing, until they no longer do', async () => {
    await tenant.applications.create('broken', { spec: base });
    const { stagingDirectory } = (await tenant.reaches('broken', 'SUBMITTED')).run.yarn;
    const setDirectory = (path: string) =>
      tenant.applications.patchStatus('broken', { run: { yarn: { stagingDirectory: path } } });
    const synced = async () => condition(await tenant.applications.get('broken'), 'Synced');
    await setDirectory('/elsewhere');
    await tenant.applications.patch('broken', { spec: { suspend: true } });

    await eventually(async () => expect(await synced()).to.include({ status: 'False', reason: 'ReconcileError' }));
    expect((await synced()).message).to.contain('is not the staging directory');
    await eventually(async () =>
      expect((await tenant.events('broken')).map(({ reason }) => reason)).to.include('ReconcileError'),
    );
    expect(operator.log).to.match(new RegExp(`"key":"${tenant.name}/broken".*A pass failed`));
    await fixture.park('beside');

    await setDirectory(stagingDirectory);
    await tenant.reaches('broken', 'SUSPENDED');
    expect(await synced()).to.equal(undefined);
  });
});
