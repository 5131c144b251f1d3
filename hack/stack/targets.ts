import { newestSpark } from '../downloads/pip.ts';
import { operatorUser } from './hadoop-variants.ts';
import { sparkUser } from './hadoop.ts';
import { realm } from './kdc.ts';
import { nomadNamespace } from './nomad-admin.ts';
import { canIsolate, isolatedSparkHome } from './nomad-chroot.ts';

// The SparkTargets that the stack comes with.

function target(name: string, spec: object, annotations = {}): object {
  return {
    apiVersion: 'outrigger.dev/v1',
    kind: 'SparkTarget',
    metadata: { name, annotations },
    spec: { namespaces: { names: ['*'] }, ...spec },
  };
}

export function yarnTarget(sparkHome: string, isSecure: boolean): object {
  const identity = isSecure
    ? { kerberos: { principal: `${operatorUser}@${realm}`, keytabSecret: { name: 'hadoop' } } }
    : { user: sparkUser };
  const spec = {
    yarn: { hadoopConfigMap: { name: 'hadoop' }, ...identity },
    spark: [{ version: newestSpark, home: sparkHome }],
  };
  return target('yarn', spec, { 'outrigger.dev/default-target': 'true' });
}

export function nomadTarget(address: string, sparkHome: string): object {
  return target('nomad', {
    nomad: { addresses: [address], namespace: nomadNamespace, tokenSecret: { name: 'nomad' } },
    spark: [{ version: newestSpark, home: canIsolate() ? isolatedSparkHome(newestSpark) : sparkHome }],
    defaults: { sparkConf: canIsolate() ? {} : { 'spark.nomad.taskDriver': 'raw_exec' } },
    policy: { jobTemplates: true, drivers: ['exec', 'docker', 'raw_exec'] },
  });
}
