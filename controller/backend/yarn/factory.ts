import { KeytabStore } from '../../clients/hadoop/kerberos.ts';
import { ConfigurationError } from '../../clients/http/errors.ts';
import { systemClock } from '../../clients/kube/clock.ts';
import { userOf } from '../../spark/policy/users.ts';
import type { ClusterKind } from '../cluster-kind.ts';
import { yarnBackend } from './backend.ts';
import { dryRunOnYarn } from './render/dry-run.ts';

const keytabs = new KeytabStore();

export const yarnFactory: ClusterKind['create'] = async ({ references, actor, proxy, ...options }) => {
  const { yarn, defaults } = options.spec;
  if (!yarn) throw new ConfigurationError('spec.yarn is not set.');
  const { hadoopConfigMap, kerberos } = yarn;
  const hadoopFiles = await references.entries('ConfigMap', hadoopConfigMap, 'spec.yarn.hadoopConfigMap');
  references.digest.update(String(defaults?.sparkConf?.['spark.yarn.stagingDir']));
  if (actor === 'caller') return async () => yarnBackend({ ...options, hadoopFiles });
  const tls = await references.tls(yarn.tls, 'spec.yarn.tls.secret');
  const secret = kerberos?.keytabSecret;
  const keytab =
    secret && (await references.secretKey(secret, secret.key ?? 'keytab', 'spec.yarn.kerberos.keytabSecret'));
  const configuration = hadoopFiles.get('krb5.conf');
  return async () => {
    const login = kerberos && keytab && (await keytabs.add({ principal: kerberos.principal, keytab, configuration }));
    try {
      return yarnBackend({ ...options, hadoopFiles, tls, login, proxy });
    } catch (error) {
      login?.close();
      throw error;
    }
  };
};

export const yarnDryRun: ClusterKind['dryRun'] = async (plan, { identity, readConfigMap }) => {
  const { spec } = plan.target;
  const hadoopFiles = spec.yarn && readConfigMap?.(spec.yarn.hadoopConfigMap);
  if (hadoopFiles) return yarnBackend({ identity, spec, hadoopFiles, clock: systemClock });
  if (!plan.client) userOf(plan);
  dryRunOnYarn(plan);
  return undefined;
};
