import { applicationSpecSchema } from '../../controller/api/application-spec.ts';
import { targetSpecSchema } from '../../controller/api/target.ts';
import { gatherInputs } from '../../controller/application/inputs.ts';
import { prepare } from '../../controller/application/prepare.ts';
import { systemClock } from '../../controller/kube/clock.ts';
import type { ReadData } from '../../controller/kube/data.ts';
import { blueprintOf } from '../../controller/target/connect.ts';
import { getProperties } from 'properties-file';

export const site = (properties: Record<string, string>) =>
  `<configuration>${Object.entries(properties)
    .map(([name, value]) => `<property><name>${name}</name><value>${value}</value></property>`)
    .join('')}</configuration>`;

export const yarnTarget = {
  namespaces: { names: ['*'] },
  yarn: { hadoopConfigMap: { name: 'hadoop' }, user: 'spark' },
  spark: [{ version: '4.1.4', home: '/opt/spark' }],
};

export const hadoopConfigMap = {
  'core-site.xml': site({ 'fs.defaultFS': 'hdfs://namenode.invalid:8020' }),
  'yarn-site.xml': site({ 'yarn.resourcemanager.hostname': 'resourcemanager.invalid' }),
};

export const minimalSpec = { mainApplicationFile: 'job.py', workspace: [{ files: { 'job.py': 'print(1)' } }] };

interface Options {
  target?: object;
  /** ConfigMaps and Secrets alike, by name. */
  data?: Record<string, Record<string, string | Buffer>>;
}

/** Takes a spec as far as it goes with no server. */
export async function prepared(change: object = {}, { target = {}, data = {} }: Options = {}) {
  const stored = { hadoop: hadoopConfigMap, ...data };
  const read: ReadData = ({ name }) => {
    const entries =
      stored[name] && new Map(Object.entries<string>(stored[name]).map(([key, value]) => [key, Buffer.from(value)]));
    return Promise.resolve(entries && { entries, version: '1' });
  };
  const spec = applicationSpecSchema.parse({ ...minimalSpec, ...change });
  const targetSpec = targetSpecSchema.parse({ ...yarnTarget, ...target });
  const backend = await (
    await blueprintOf('target-uid', targetSpec, {
      read,
      ownNamespace: 'system',
      clock: systemClock,
      actor: { nomadIdentity: () => ({ token: undefined, tls: {} }) },
    })
  ).build();
  const owner = { namespace: 'etl', name: 'job', uid: 'owner-uid' };
  return prepare({
    owner,
    spec,
    gathered: await gatherInputs(spec, 'etl', read),
    target: { name: 'cluster', spec: targetSpec },
    backend,
  });
}

export const nomadTarget = { yarn: undefined, nomad: { addresses: ['http://nomad.invalid:4646'] } };

export async function renderedForYarn(...args: Parameters<typeof prepared>) {
  const { submission, warnings } = await prepared(...args);
  const preview = submission.preview();
  const [body, files] = [preview['submission'], preview['__spark_conf__.zip']];
  const pairs = (name: string) =>
    Object.fromEntries(body['am-container-spec'][name].entry.map(({ key, value }) => [key, value]));
  return {
    body,
    warnings,
    command: body['am-container-spec'].commands.command,
    environment: pairs('environment'),
    resources: pairs('local-resources'),
    properties: getProperties(files['__spark_conf__.properties']),
    forExecutors: getProperties(files['__spark_dist_cache__.properties']),
  };
}
