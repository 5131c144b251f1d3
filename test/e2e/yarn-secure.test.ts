import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { operatorUser } from '../../hack/stack/hadoop-variants.ts';
import { realm } from '../../hack/stack/kdc.ts';
import { freeAddress, freePort } from '../../hack/stack/ports.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { parsed } from '../support/faults/fault-proxy.ts';
import { serve } from '../support/faults/file-server.ts';
import { jobText } from '../support/fixtures/jobs.ts';
import { condition } from '../support/kubernetes/api-server.ts';
import { podOf, runPod } from '../support/kubernetes/kubelet.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { stack } from '../support/processes/stack.ts';
import { yarn } from '../support/yarn/cluster.ts';
import { requests, YarnFixture } from '../support/yarn/fixture.ts';
import { logInWithKeytab } from '../support/yarn/kerberos.ts';

describe('a Kerberised cluster (exclusive)', () => {
  let fixture: YarnFixture, listener: Awaited<ReturnType<typeof serve>>, owners: Record<string, string>;

  const base64 = (file: string) => readFileSync(file, 'base64');
  const kerberos = (user: string, secret: string) => ({
    principal: `${user}@${realm}`,
    keytabSecret: { name: secret, namespace: fixture.name },
  });
  const ledger = (seconds = 0, ...others: string[]) => ({
    mainApplicationFile: 'ledger.py',
    arguments: [listener.url, String(seconds), ...others],
    workspace: [{ files: { 'ledger.py': jobText('ledger.py') } }, { secret: { name: 'own', optional: true } }],
    executor: { instances: 1, memory: 512 },
    yarn: {},
  });
  const tokensSent = () =>
    fixture.resourceManager
      .seen(requests.submit)
      .flatMap((request) => parsed(request)['am-container-spec'].credentials.tokens.entry.map(({ value }) => value));

  function withKerberos(tokenSeconds?: number) {
    const operator = withOperator(
      () => new YarnFixture(),
      (fresh) => (fixture = fresh),
      { ...plainHadoop, kind: 'secure', ...(tokenSeconds ? { tokenSeconds } : {}) },
    );
    beforeEach(async () => {
      owners = {};
      listener = await serve((name) => String((owners[name.split('/')[1]!] = name.split('/')[2]!)));
      await logInWithKeytab(fixture);
      await fixture.targetReaches('Connected');
    });

    afterEach(() => listener.close());
    return operator;
  }

  describe('with tokens of a week', () => {
    const operator = withKerberos();

    it("asks for a ticket under a daemon's name as it is written, though its address maps back to another", async () => {
      // The daemons have no key for this name, but the KDC's log shows what was asked for.
      const asked = () => readFileSync(stack.daemons.logFile('kdc'), 'utf8');
      stack.hadoop.kdc.issue('unused', ['HTTP/127.0.0.1']);
      const resourceManagers = [`http://${fixture.resourceManager.address}`];
      await fixture.targets.patch(fixture.name, { spec: { yarn: { endpoints: { resourceManagers } } } });

      await eventually(() => expect(asked()).to.contain(`${operatorUser}@${realm} for HTTP/127.0.0.1@${realm}`));
    });

    it("lets a driver in a pod use HDFS by its own keytab, and never by the target's (slow)", async () => {
      const inPod = {
        ...ledger(),
        mode: 'client',
        client: { pod: { image: 'spark' } },
        sparkConf: { 'spark.driver.port': String(await freePort()), 'spark.ui.enabled': 'false' },
      };
      await fixture.targets.patch(fixture.name, { spec: { policy: { clientPods: true } } });
      await fixture.targetReaches('Connected');
      await fixture.secrets.create('own', {
        data: { 'carol.keytab': base64(stack.hadoop.kdc.issue('carol', ['carol'])) },
      });
      await fixture.apply('bare', inPod);
      await fixture.apply('job', { ...inPod, yarn: { principal: `carol@${realm}`, keytab: 'carol.keytab' } });

      expect((await fixture.reaches('bare', 'InvalidSpec')).applicationState.errorMessage).to.contain(
        "not given the target's credentials",
      );
      const { name } = (await fixture.reaches('job', 'SUBMITTED')).run.client.job;
      expect(Object.values((await fixture.secrets.get(name)).data)).not.to.include(
        (await fixture.secrets.get('keytab')).data.keytab,
      );
      const { exitCode, log } = await runPod(await podOf(fixture.name, name));
      expect(exitCode, log.slice(-3000)).to.equal(0);
      expect((await fixture.reaches('job', 'COMPLETED')).sparkApplicationId).to.match(/^application_/);
      expect(Object.values(owners)).to.deep.equal(['carol']);
    });

    it('lets jobs use HDFS by token, on two file systems, as a proxy user, and by tokens obtained elsewhere', async () => {
      const rpc = await freeAddress();
      const http = await freeAddress();
      const second = [
        `-Dfs.defaultFS=hdfs://${rpc}`,
        `-Ddfs.namenode.http-address=${http}`,
        `-Ddfs.namenode.name.dir=${stack.directory}/hadoop/second-${fixture.name}`,
      ];
      stack.hadoop.run('namenode', [...second, '-format', '-nonInteractive']);
      await stack.hadoop.startDaemons({ 'namenode-second': second });
      const described = Object.entries({
        'dfs.nameservices': 'second',
        'dfs.namenode.rpc-address.second': rpc,
        'dfs.namenode.http-address.second': http,
      });
      const more = described
        .map(([name, value]) => `<property><name>${name}</name><value>${value}</value></property>`)
        .join('');
      await fixture.configMaps.patch('hadoop', {
        data: { 'hdfs-site.xml': fixture.hadoopFiles()['hdfs-site.xml']!.replace('</configuration>', `${more}$&`) },
      });
      await fixture.targets.patch(fixture.name, { spec: { policy: { fileSystems: [`hdfs://${rpc}`] } } });
      await fixture.targetReaches('Connected');
      const tokenFile = path.join(stack.directory, `${fixture.name}.tokens`);
      stack.hadoop.run('fetchToken', ['--renewer', 'yarn', tokenFile], stack.hadoop.kdc.logIn(operatorUser));
      await fixture.secrets.create('own', { data: { tokens: base64(tokenFile) } });

      await fixture.apply('token', {
        ...ledger(0, `hdfs://${rpc}`),
        sparkConf: { 'spark.yarn.access.namenodes': `hdfs://${rpc}` },
      });
      await fixture.apply('proxied', { ...ledger(), proxyUser: 'alice' });
      await fixture.apply('handed', {
        ...ledger(),
        yarn: { tokenFile: 'tokens' },
        sparkConf: { 'spark.security.credentials.hadoopfs.enabled': 'false' },
      });
      for (const name of ['token', 'proxied', 'handed']) await fixture.reaches(name, 'COMPLETED');
      await stack.daemons.remove('namenode-second');
      expect(owners).to.deep.equal({ token: operatorUser, proxied: 'alice', handed: operatorUser });
      expect(await fixture.logs('token')).to.equal(`owner ${operatorUser}\n`);
      expect((await fixture.status('token')).warnings.join()).to.contain('Without a keytab the run loses HDFS');
      // A request that meets an expired cookie is sent again.
      expect(new Set(tokensSent()).size).to.equal(4);
      const said = JSON.stringify([await fixture.applications.list(), operator.log]);
      for (const token of tokensSent()) expect(said).not.to.contain(token);
    });

    it("kills a proxy user's run, gives each attempt fresh tokens, and says when the cluster forbids a proxy user", async () => {
      const first = await fixture.park('job', {
        proxyUser: 'bob',
        restartPolicy: { type: 'Always', onFailureRetryInterval: 1 },
      });
      await yarn.kill(first);
      const second = await eventually(async () => {
        const { run } = await fixture.reaches('job', 'SUBMITTED');
        expect(run.id).not.to.equal(first);
        return run.id;
      });
      await fixture.remove('job');
      expect(await yarn.application(second)).to.include({ user: 'bob', state: 'KILLED' });
      expect(new Set(tokensSent()).size).to.equal(2);
      await fixture.apply('forbidden', { proxyUser: 'carol' });
      expect((await fixture.reaches('forbidden', 'ClusterRefused')).applicationState.errorMessage).to.contain(
        'not allowed to impersonate carol',
      );
    });

    it('keeps working through expired tickets and a rotated keytab, beside a target with another principal (slow)', async () => {
      const { kdc } = stack.hadoop;
      const other = `${fixture.name}-other`;
      const brief = `brief-${fixture.name}`;
      await fixture.secrets.create('brief', { data: { keytab: base64(kdc.issue(brief, [brief], '10s')) } });
      const spec = fixture.targetSpec();
      await fixture.targets.create(other, {
        spec: {
          ...spec,
          yarn: { hadoopConfigMap: spec.yarn.hadoopConfigMap, kerberos: kerberos(operatorUser, 'brief') },
        },
      });
      expect(condition(await fixture.targetReaches('InvalidSpec', other), 'Ready').message).to.contain(
        `no key for ${operatorUser}@${realm}`,
      );
      await fixture.targets.patch(other, { spec: { yarn: { kerberos: kerberos(brief, 'brief') } } });
      await fixture.targetReaches('Connected', other);
      const ids = [await fixture.park('usual'), await fixture.park('early', { target: other })];
      await fixture.secrets.patch('brief', { data: { keytab: base64(kdc.issue(`${brief}-rotated`, [brief], '10s')) } });
      // Longer than a ticket, the allowed clock skew and a cookie together.
      await sleep(22_000);
      ids.push(await fixture.park('late', { target: other }));
      for (const name of ['usual', 'early', 'late']) await fixture.remove(name);
      expect((await Promise.all(ids.map(yarn.application))).map(({ user, state }) => `${user} ${state}`)).to.deep.equal(
        [operatorUser, brief, brief].map((user) => `${user} KILLED`),
      );
      await fixture.targets.delete(other);
    });
  });

  describe('with tokens of 45 seconds', () => {
    withKerberos(45);

    it('lets a job with a keytab outlive its tokens (slow)', async () => {
      await fixture.secrets.create('own', {
        data: { keytab: base64(stack.hadoop.kdc.issue(`alice-${fixture.name}`, ['alice'])) },
      });
      await fixture.apply('long', { ...ledger(50), yarn: { principal: `alice@${realm}`, keytab: 'keytab' } });
      const { warnings } = await fixture.reaches('long', 'COMPLETED');
      expect([owners, warnings]).to.deep.equal([{ long: 'alice' }, undefined]);
    });
  });
});
