import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { got } from 'got';
import { parseAllDocuments } from 'yaml';
import { operatorUser } from '../../hack/stack/hadoop-variants.ts';
import { freeAddress, freePort } from '../../hack/stack/ports.ts';
import { plainHadoop } from '../../hack/stack/stack.ts';
import { serve } from '../support/faults/file-server.ts';
import { jobText, pythonScript } from '../support/fixtures/jobs.ts';
import { adminCredentials } from '../support/kubernetes/api-server.ts';
import { podOf, runPod } from '../support/kubernetes/kubelet.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { withOperator } from '../support/mocha/hooks.ts';
import { kubectl, succeed } from '../support/processes/command.ts';
import { docker, useDocker } from '../support/processes/docker.ts';
import { buildOperatorImage, operatorImage } from '../support/processes/operator-image.ts';
import { stack } from '../support/processes/stack.ts';
import { YarnFixture } from '../support/yarn/fixture.ts';
import { logInWithKeytab } from '../support/yarn/kerberos.ts';

/** Writes what Kubernetes mounts for a ServiceAccount. */
async function accountFolder(namespace: string, account: string) {
  const folder = path.join(stack.directory, `account-${namespace}`);
  const token = (await kubectl(['create', 'token', account, '-n', namespace])).trim();
  mkdirSync(folder);
  for (const [name, content] of Object.entries({ token, namespace, 'ca.crt': adminCredentials().ca }))
    writeFileSync(path.join(folder, name), content);
  return folder;
}

/** Installs the chart, and runs its container as a kubelet on OpenShift would. Returns a function that undoes both. */
async function startAsChartWould(namespace: string) {
  const values = ['crds.install=false', `spark.jobNamespaces={${namespace}}`, 'controller.replicas=0'];
  const template = ['template', namespace, 'charts/outrigger', '-n', namespace, `--set=${values.join()}`];
  const manifests = await succeed(path.join(stack.bin, 'helm'), template);
  await kubectl(['apply', '-f', '-'], manifests);
  const deployment = parseAllDocuments(manifests).find((document) => document.get('kind') === 'Deployment')!;
  const { serviceAccountName, containers } = deployment.toJS().spec.template.spec;
  const { args, securityContext, volumeMounts } = containers[0];
  const { hostname, port } = new URL(adminCredentials().server);
  const local = { 8080: await freeAddress(), 8081: await freeAddress() };
  await docker([
    ...`run --detach --name ${namespace} --network=host --user=1000123:0 --security-opt=no-new-privileges`.split(' '),
    `--read-only=${securityContext.readOnlyRootFilesystem}`,
    `--cap-drop=${securityContext.capabilities.drop}`,
    ...volumeMounts.map(({ mountPath }) => `--tmpfs=${mountPath}:size=16m,mode=1777`),
    `--volume=${await accountFolder(namespace, serviceAccountName)}:/var/run/secrets/kubernetes.io/serviceaccount:ro`,
    ...[
      `KUBERNETES_SERVICE_HOST=${hostname}`,
      `KUBERNETES_SERVICE_PORT=${port}`,
      `OUTRIGGER_NAMESPACE=${namespace}`,
    ].map((variable) => `--env=${variable}`),
    operatorImage,
    ...args.map((word: string) => word.replace(/:(808[01])$/, (_, own) => local[own])),
  ]);
  await eventually(() => got(`http://${local[8081]}/readyz`, { retry: { limit: 0 } }));
  return async () => {
    await docker(['stop', namespace]);
    const exitCode = await docker(['wait', namespace]);
    const log = await docker(['logs', namespace]);
    await docker(['rm', namespace]);
    await kubectl(['delete', '-f', '-'], manifests);
    return { exitCode: Number(exitCode), errors: log.split('\n').filter((line) => line.includes('"level":"error"')) };
  };
}

async function completesAJob(logIn?: (fixture: YarnFixture) => Promise<void>) {
  const fixture = new YarnFixture();
  const owners: string[] = [];
  const listener = await serve((name) => String(owners.push(name)));
  await fixture.open();
  await logIn?.(fixture);
  const stop = await startAsChartWould(fixture.name);
  try {
    const job = { ...pythonScript(jobText('ledger.py')), arguments: [listener.url, '0'], executor: { instances: 1 } };
    await fixture.apply('job', { ...job, yarn: {} });
    await fixture.reaches('job', 'COMPLETED');
    await fixture.close();
  } finally {
    listener.close();
    expect(await stop()).to.deep.equal({ exitCode: 0, errors: [] });
  }
  return owners;
}

describe("the operator's image, with a read-only root and a user who has no name", () => {
  before(async function () {
    await useDocker(this);
    buildOperatorImage(stack.environment['DOCKER_HOST']!, stack.directory);
  });

  it('runs a job to its end', async () => {
    await stack.useHadoop(plainHadoop);
    expect(await completesAJob()).to.deep.equal(['/job/spark']);
  });

  describe('with Kerberos', () => {
    it('runs a job to its end', async () => {
      await stack.useHadoop({ ...plainHadoop, kind: 'secure' });
      expect(await completesAJob(logInWithKeytab)).to.deep.equal([`/job/${operatorUser}`]);
    });
  });
});

describe("a driver's pod in an image like Apache's", () => {
  let fixture: YarnFixture;
  before(function () {
    return useDocker(this);
  });
  withOperator(
    () => new YarnFixture(),
    (fresh) => (fixture = fresh),
  );

  it('names no user if told so, and runs as one whom the image does not know', async () => {
    await fixture.targets.patch(fixture.name, { spec: { policy: { clientPods: true } } });
    await fixture.targetReaches('Connected');
    await fixture.apply('job', {
      ...pythonScript('from pyspark import SparkContext\nprint("user", SparkContext().sparkUser())'),
      mode: 'client',
      client: { pod: { image: stack.environment['SPARK_IMAGE'], runAsAnyUser: true } },
      sparkConf: { 'spark.driver.port': String(await freePort()), 'spark.ui.enabled': 'false' },
      executor: { instances: 1 },
      yarn: {},
    });
    const pod = await podOf(fixture.name, (await fixture.reaches('job', 'SUBMITTED')).run.client.job.name);
    expect(pod.spec.securityContext).not.to.have.property('runAsUser');
    const { exitCode, log } = await runPod(pod, { inDocker: true });
    expect([exitCode, /^user (.*)$/m.exec(log)?.[1]], log.slice(-3000)).to.deep.equal([0, 'spark']);
    await fixture.reaches('job', 'COMPLETED');
  });
});
