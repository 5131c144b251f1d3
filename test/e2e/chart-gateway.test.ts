import { expect } from 'chai';
import { KubeClient } from '../../controller/clients/kube/client.ts';
import { loadCredentials } from '../../controller/clients/kube/credentials.ts';
import { leases } from '../../controller/clients/kube/object.ts';
import { GatewayProcess } from '../support/connect/gateway.ts';
import { openCall, ServerDouble } from '../support/connect/server-double.ts';
import { withEmptyCluster } from '../support/kubernetes/chart.ts';
import { eventually, rejection } from '../support/mocha/eventually.ts';
import { outrigger } from '../support/processes/command.ts';
import { YarnDouble } from '../support/yarn/double.ts';

describe("the chart's gateway (exclusive)", () => {
  let tenant: string, yarn: YarnDouble, server: ServerDouble;
  const gateway = new GatewayProcess();
  beforeEach(async () => ([yarn, server] = [await new YarnDouble().listen(), await new ServerDouble().listen()]));
  afterEach(async () => {
    await gateway.stop();
    yarn.close();
    return server.close();
  });
  const { kubectl, helm, get, may, install, kubeconfigOf, startReplica } = withEmptyCluster(
    (fresh) => ({ tenant } = fresh),
  );
  const account = 'system:serviceaccount:ops:outrigger-gateway';

  it('serves callers who have its roles, with the rights that the chart gives it and the operator, and no more', async () => {
    expect((await rejection(helm('template a charts/outrigger --set gateway.enable=true'))).message).to.contain(
      'gateway.tls.secretName',
    );
    yarn.logOf = () => `${server.port}\n`;
    await kubectl('create -n ops -f -', {
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: 'double' },
      data: yarn.hadoopFiles,
    });
    const cluster = {
      hadoopConfigMap: { name: 'double' },
      user: 'spark',
      connectPorts: { first: server.port, last: server.port },
    };
    const targets = {
      double: { spec: { namespaces: { names: ['*'] }, yarn: cluster, spark: [{ version: '4.1.4', home: '/spark' }] } },
    };
    await install({
      targets,
      spark: { jobNamespaces: [tenant] },
      gateway: { enable: true, tls: { secretName: 'tls' } },
    });
    const { replica } = await startReplica();
    const { metadata, spec: pod } = (await get('deployment/outrigger-gateway -n ops')).spec.template;
    await kubectl('create -n ops --dry-run=server -f -', {
      apiVersion: 'v1',
      kind: 'Pod',
      metadata: { ...metadata, name: 'a' },
      spec: pod,
    });
    expect(metadata.labels)
      .to.include((await get('service/outrigger-gateway -n ops')).spec.selector)
      .and.not.include((await get('deployment/outrigger -n ops')).spec.selector.matchLabels);
    const KUBECONFIG = await kubeconfigOf(pod.serviceAccountName, 'ops');
    const args = pod.containers[0].args.slice(1).map((word: string) => word.replace(/:808[01]$/, '0'));
    await gateway.start({ args, env: { KUBECONFIG, OUTRIGGER_NAMESPACE: 'ops' } });

    await kubectl(`create -n ${tenant} -f -`, {
      apiVersion: 'outrigger.dev/v1',
      kind: 'SparkConnect',
      metadata: { name: 'sql' },
      spec: { template: { target: 'double' } },
    });
    await eventually(async () => {
      const { status } = await get(`sparkconnect/sql -n ${tenant}`);
      expect(status?.state, JSON.stringify(status) + replica.log).to.equal('READY');
    });
    for (const role of ['connect', 'connect-direct']) {
      await kubectl(`create serviceaccount ${role} -n ${tenant}`);
      await kubectl(
        `create rolebinding ${role} -n ${tenant} --clusterrole=outrigger-${role} --serviceaccount=${tenant}:${role}`,
      );
    }
    const headers = {
      authorization: `Bearer ${(await kubectl(`create token connect -n ${tenant}`)).trim()}`,
      'x-outrigger-name': 'sql',
    };
    expect(await openCall(`https://127.0.0.1:${gateway.port}`, 'Config', headers, gateway.ca).result()).to.include({
      code: 0,
      message: '',
    });
    const connectAs = async (role: string) =>
      outrigger(['connect', 'sql', '-n', tenant, '--kubeconfig', await kubeconfigOf(role, tenant), '--', 'true']);
    expect(await connectAs('connect-direct')).to.include({ code: 0 });
    expect((await connectAs('connect')).stderr).to.contain('cannot patch resource "leases"');
    expect(replica.log).not.to.contain('forbidden');

    for (const what of [
      `get secrets/sql-connect-token -n ${tenant}`,
      'get secrets/other -n ops',
      `patch sparkconnects -n ${tenant}`,
    ])
      expect(await may(account, what), what).to.equal(false);
    await kubectl(`create -n ${tenant} -f -`, {
      apiVersion: 'coordination.k8s.io/v1',
      kind: 'Lease',
      metadata: { name: 'other' },
    });
    // kubectl would read the Lease first, which the gateway may not.
    const client = new KubeClient(loadCredentials({ kubeconfig: KUBECONFIG }));
    const change = () => client.merge(leases, { namespace: tenant, name: 'other' }, { spec: { holderIdentity: 'a' } });
    await eventually(async () =>
      expect((await rejection(change())).message).to.contain('only the Leases of SparkConnects'),
    );
  });
});
