import { expect } from 'chai';
import { got } from 'got';
import { parsed } from '../support/faults/fault-proxy.ts';
import { NamespaceFixture } from '../support/kubernetes/namespace-fixture.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { hdfs, stagingDirectory } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('what runs on YARN have alike', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );
  /** By link: the path on HDFS, and the time that YARN was promised. */
  const filesOf = (id: string): Record<string, { path: string; timestamp: number }> => {
    const submission = fixture.resourceManager
      .seen(requests.submit)
      .map(parsed)
      .find((body) => body['application-id'] === id);
    const entries = submission['am-container-spec']['local-resources'].entry;
    return Object.fromEntries(
      entries.map(({ key, value }) => [key, { path: new URL(value.resource).pathname, timestamp: value.timestamp }]),
    );
  };
  const ownLinks = (id: string) =>
    Object.entries(filesOf(id)).flatMap(([link, { path }]) => (path.startsWith(stagingDirectory(id)) ? link : []));

  it('is written once, by its content, and each run keeps one file of its own', async () => {
    const [a, b] = await Promise.all([
      fixture.park('a', { arguments: ['a'] }),
      fixture.park('b', { arguments: ['b'] }),
    ]);
    const edited = await fixture.park('edited', {
      workspace: [{ files: { 'job.py': 'print(2)' } }],
      sparkConf: { 'spark.edited': 'true' },
    });
    const { __outrigger__: _own, ...shared } = Object.fromEntries(
      Object.entries(filesOf(a)).map(([link, file]) => [link.replace('.run', ''), file]),
    );

    expect(filesOf(b)).to.deep.include(shared);
    expect([a, b].map(ownLinks)).to.deep.equal([['__outrigger__.run'], ['__outrigger__.run']]);
    for (const link of ['job.py', '__spark_conf__'])
      expect(filesOf(edited)[link]!.path).not.to.equal(shared[link]!.path);
    await fixture.remove('a');
    const { FileStatus } = await got(
      `${stack.environment.HDFS_URL}/webhdfs/v1${shared['job.py']!.path}?op=GETFILESTATUS&user.name=spark`,
    ).json<never>();
    expect(FileStatus).to.include({ modificationTime: shared['job.py']!.timestamp, permission: '600' });

    await hdfs.remove(shared['job.py']!.path);
    expect(await hdfs.exists(filesOf(await fixture.park('later'))['job.py']!.path)).to.equal(true);
  });

  it('is never a secret, and is not shared between namespaces or users', async () => {
    await fixture.secrets.create('own', { stringData: { key: 'private' } });
    const secrets = {
      file: { workspace: [{ files: { 'job.py': '' } }, { secret: { name: 'own' } }], deps: { files: ['key'] } },
      variable: { executor: { envFrom: [{ secretRef: { name: 'own' } }] } },
      password: { sparkConf: { 'spark.db.password': 'private' } },
      option: { executor: { javaOptions: '-Ddb.password=private' } },
    };
    for (const [name, spec] of Object.entries(secrets))
      expect(ownLinks(await fixture.park(name, spec)), name).to.have.members([
        '__spark_conf__',
        ...(name === 'file' ? ['key'] : []),
      ]);

    await fixture.targets.patch(fixture.name, {
      spec: { namespaces: { names: ['*'] }, policy: { users: [{ namespaces: ['*'], proxyUsers: ['alice'] }] } },
    });
    await fixture.targetReaches('Connected');
    const other = new NamespaceFixture();
    await other.open();
    const elsewhere = other.applications;
    await elsewhere.create(fixture.name, { spec: { ...fixture.baseSpec, target: fixture.name } });
    const ids = [await fixture.park('plain'), await fixture.park('proxied', { proxyUser: 'alice' })];
    const paths = await eventually(async () =>
      [...ids, (await elsewhere.get(fixture.name)).status.run.id].map((id) => filesOf(id)['job.py']!.path),
    );
    await other.close();
    expect(new Set(paths).size).to.equal(3);
  });

  it("goes when it is old and no open run has it, as does a staging directory that a late request brought back, but not spark-submit's", async () => {
    const [, ended] = [await fixture.park('old'), await fixture.park('ended')];
    const { sharedFolder } = (await fixture.status('old')).run.yarn;
    const [pinned, retired] = [1, 2].map((hour) => sharedFolder.replace(/\d+$/, hour));
    await fixture.remove('ended');
    await operator.stop();
    await fixture.applications.patchStatus('old', { run: { yarn: { sharedFolder: pinned } } });
    const broughtBack = filesOf(ended)['__outrigger__.run']!.path;
    const foreign = `${stagingDirectory('application_1_1')}/__spark_conf__.zip`;
    for (const file of [`${pinned}/a`, `${retired}/a`, broughtBack, foreign]) await hdfs.write(file, '');
    await operator.start();

    const exist = () => Promise.all([sharedFolder, pinned, retired, stagingDirectory(ended), foreign].map(hdfs.exists));
    await eventually(async () => expect(await exist()).to.deep.equal([true, true, false, false, true]));
    await fixture.remove('old');
    await fixture.targets.delete(fixture.name);
    await eventually(async () => expect(await exist()).to.deep.equal([false, false, false, false, true]));
    await hdfs.remove(stagingDirectory('application_1_1'));
  });
});
