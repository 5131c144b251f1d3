import { expect } from 'chai';
import { FaultProxy, parsed } from '../support/faults/fault-proxy.ts';
import { createCertificates } from '../support/fixtures/certificates.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { hdfs, stagingDirectory, yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';

describe('files and identities on YARN', () => {
  let fixture: YarnFixture;
  const operator = withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  const configure = (spec: object) =>
    fixture.targets.patch(fixture.name, { spec }).then(() => fixture.targetReaches('Connected'));
  const messageAt = async (name: string, reason: string) =>
    (await fixture.reaches(name, reason)).applicationState.errorMessage;
  const resourcesSent = () =>
    Object.fromEntries(
      parsed(fixture.resourceManager.seen(requests.submit).at(-1)!)['am-container-spec']['local-resources'].entry.map(
        ({ key, value }) => [key, value],
      ),
    );

  it('matches globs on HDFS, and refuses one that matches nothing or two files of one name', async () => {
    const root = `/user/spark/${fixture.name}`;
    await Promise.all(
      ['a/x.jar', 'a/y.jar', 'a/notes.txt', 'b/x.jar'].map((name) => hdfs.write(`${root}/${name}`, '')),
    );
    await fixture.park('job', { deps: { jars: [`hdfs://${root}/[a]/*.{jar,zip}`] } });
    expect(resourcesSent()).to.have.keys('job.py', 'x.jar', 'y.jar', '__spark_conf__', '__outrigger__.run');
    await fixture.apply('none', { deps: { jars: [`hdfs://${root}/c/*.jar`] } });
    await fixture.apply('clash', { deps: { jars: [`hdfs://${root}/*/x.jar`] } });
    expect(await messageAt('none', 'FileNotFound')).to.contain('matches no file');
    expect(await messageAt('clash', 'InvalidSpec')).to.contain('is also named "x.jar"');
  });

  it('stages the whole of a large inline file, which its cache leaves out, and adopts the run after a restart', async () => {
    const workspace = [{ files: { 'job.py': '#'.repeat(100_000) } }];
    await fixture.park('job', { workspace });
    expect(resourcesSent()['job.py'].size).to.equal(100_000);
    await operator.crash();
    await operator.start();
    await fixture.applications.patch('job', { spec: { yarn: { priority: 1 } } });
    expect((await fixture.reaches('job', 'SUBMITTED')).submissionAttempts).to.equal(1);
    expect(fixture.resourceManager.seen(requests.submit)).to.have.length(1);
  });

  it('names a file that was overwritten while its run was queued', async () => {
    const jar = `/user/spark/${fixture.name}/lib.jar`;
    await fixture.park('job', { deps: { jars: [await hdfs.write(jar, 'old')] } });
    await hdfs.write(jar, 'new');
    await fixture.applications.patch('job', { spec: { yarn: { queue: 'default' } } });
    expect(await messageAt('job', 'LaunchFailed'))
      .to.contain(jar)
      .and.contain('changed on src filesystem');
  });

  it('downloads only from listed prefixes, through redirects too, and no more than its limit', async () => {
    const web = await new FaultProxy(stack.environment.HDFS_URL).listen();
    const url = `http://${web.address}`;
    const redirect = (location: string) => ({ status: 302, headers: { location } });
    const answers = {
      '/listed/a.txt': redirect('b.txt'),
      '/listed/b.txt': { status: 200, body: 'twelve bytes' },
      '/listed/out.txt': redirect('/listed-not/secret.txt'),
      '/listed/huge.txt': { status: 200, headers: { 'content-length': 3 * 2 ** 30 }, body: 'x' },
    };
    web.on(/./, (request) => answers[request.url.pathname] ?? { status: 404 });
    await configure({ policy: { downloads: [`${url}/listed`] } });
    await fixture.park('job', { deps: { files: [`${url}/listed/a.txt?signature=x`, `${url}/listed/../other.txt`] } });
    expect(resourcesSent()['a.txt']).to.include({ size: 12 });
    expect(resourcesSent()['other.txt']).to.include({ resource: `${url}/other.txt`, timestamp: 0 });
    const cases = [
      ['out', 'PolicyViolation', 'redirects to'],
      ['huge', 'InvalidSpec', 'larger than 2 GiB'],
      ['none', 'FileNotFound', 'answered 404'],
    ] as const;
    for (const [name, reason, message] of cases) {
      await fixture.apply(name, { deps: { files: [`${url}/listed/${name}.txt`] } });
      expect(await messageAt(name, reason)).to.contain(message);
    }
    expect(web.requests.filter((request) => !request.url.pathname.startsWith('/listed/'))).to.deep.equal([]);
    await web.close();
  });

  it('stages where it is told, and keeps the files under another name if asked', async () => {
    const base = `/user/spark/${fixture.name}`;
    const id = await fixture.park('job', {
      sparkConf: {
        'spark.yarn.stagingDir': `hdfs://${base}`,
        'spark.yarn.preserve.staging.files': 'true',
        'spark.yarn.submit.file.replication': '2',
      },
    });
    const directory = `${base}/spark/.sparkStaging/${id}`;
    expect([await hdfs.exists(directory), await hdfs.exists(stagingDirectory(id))]).to.deep.equal([true, false]);
    expect(fixture.nameNode.seen(/op=CREATE.*replication=2/)).to.have.length(2);
    await fixture.remove('job');
    expect([await hdfs.exists(directory), await hdfs.exists(`${directory}-preserved`)]).to.deep.equal([false, true]);
  });

  it("runs as its namespace's user, and stops a run that the cluster gave to another", async () => {
    await configure({ policy: { users: [{ namespaces: [fixture.name], default: 'etl', proxyUsers: ['reports'] }] } });
    const ids = [await fixture.park('usual'), await fixture.park('proxied', { proxyUser: 'reports' })];
    expect((await Promise.all(ids.map(yarn.application))).map(({ user }) => user)).to.deep.equal(['etl', 'reports']);
    await fixture.apply('greedy', { proxyUser: 'spark' });
    expect(await messageAt('greedy', 'PolicyViolation')).to.contain('allows etl, reports');
    fixture.rewriteReports((report) => ({ ...report, user: report.user === 'reports' ? 'spark' : report.user }));
    expect(await messageAt('proxied', 'PolicyViolation')).to.contain('runs it as "spark", not as "reports"');
  });

  it('goes through gateways with a path prefix, by TLS with a private CA', async () => {
    const certificates = await createCertificates('gateway');
    const gateways = await Promise.all(
      [stack.environment.YARN_URL, stack.environment.HDFS_URL].map((upstream) =>
        new FaultProxy(upstream, undefined, certificates).listen(),
      ),
    );
    for (const gateway of gateways)
      gateway.on(/ \/knox\//, ({ url }, forward) => forward({ url: new URL(url.href.replace('/knox', '')) }));
    const [resourceManagers, webHdfs] = gateways.map(({ address }) => [`https://${address}/knox`]);
    await fixture.targets.patch(fixture.name, { spec: { yarn: { endpoints: { resourceManagers, webHdfs } } } });
    await fixture.targetReaches('ClusterUnreachable');
    await fixture.secrets.create('ca', { stringData: { 'ca.crt': certificates.ca } });
    await configure({ yarn: { tls: { secret: { name: 'ca', namespace: fixture.name } } } });
    await fixture.park('job');
    await fixture.remove('job');
    expect(gateways.map((gateway) => gateway.seen(/^(PUT|DELETE) \/knox/).length > 0)).to.deep.equal([true, true]);
    await Promise.all(gateways.map((gateway) => gateway.close()));
  });
});
