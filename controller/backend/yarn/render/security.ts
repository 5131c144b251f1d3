import { invalid, quoted } from '../../../api/refusal.ts';
import { parseTokenFile, type Credentials } from '../../../clients/hadoop/tokens/token-file.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { ClusterSettings } from './cluster-settings.ts';

export const hasKeytab = ({ settings }: RunPlan): boolean => settings.text('spark.kerberos.keytab') !== undefined;
/** Whether the application asks for a service's delegation token. Undefined if it does not say. */
export const isTokenEnabled = ({ settings }: RunPlan, service: string): boolean | undefined =>
  settings.flag(`spark.security.credentials.${service}.enabled`);

/** The tokens in the application's `spark.yarn.tokenFile`. Undefined if it names no such file. */
export function givenCredentials({ settings, workspace }: RunPlan): Credentials | undefined {
  const name = settings.text('spark.yarn.tokenFile');
  const field = settings.fieldOf('spark.yarn.tokenFile');
  if (name === undefined) return undefined;
  const { content, secret, isUnseen } = workspace.file(name, field);
  if (isUnseen) return { tokens: new Map(), secrets: new Map() };
  if (!secret) throw invalid(field, 'tokens are credentials. Put the file in a Secret.');
  return parseTokenFile(content, (why) => invalid(field, why));
}

export function checkSecurity(plan: RunPlan, cluster: ClusterSettings): void {
  const { settings } = plan;
  const [keytab, principal] = ['keytab', 'principal'].map((name) => settings.get(`spark.kerberos.${name}`));
  const given = keytab ?? principal;
  if (given && !(keytab && principal)) throw invalid(given.field, 'a keytab and a principal go together. Set both.');
  if (given && !cluster.isKerberos)
    throw invalid(
      given.field,
      `target "${plan.target.name}" does not use Kerberos. Remove the keytab and the principal.`,
    );
}

/** Warns if the run may outlive its tokens for a service. `lifetime` is in seconds. */
export function expiryWarnings(plan: RunPlan, service: string, lifetime: number): string[] {
  // A Connect server is restarted in time.
  if (hasKeytab(plan) || plan.isConnectServer || (plan.deadlineSeconds ?? Infinity) <= lifetime) return [];
  const span =
    lifetime >= 172_800
      ? `${Math.floor(lifetime / 86_400)} days`
      : lifetime >= 7200
        ? `${Math.floor(lifetime / 3600)} hours`
        : `${lifetime} seconds`;
  return [
    `Without a keytab the run loses ${service} when its tokens lapse, after ${span}. Set spec.yarn.keytab, or a shorter spec.activeDeadlineSeconds.`,
  ];
}

export function securityWarnings(plan: RunPlan, { isKerberos, hadoop }: ClusterSettings): string[] {
  const lifetime = Number(hadoop.get('dfs.namenode.delegation.token.max-lifetime') ?? 7 * 86_400_000) / 1000;
  return isKerberos ? expiryWarnings(plan, 'HDFS', lifetime) : [];
}

/** The file systems that the job says it will use. Throws a Refusal for one that the target does not allow. */
export function accessedFileSystems({ settings }: RunPlan, cluster: ClusterSettings): string[] {
  const field = settings.fieldOf('spark.kerberos.access.hadoopFileSystems');
  return settings.list('spark.kerberos.access.hadoopFileSystems').flatMap((uri) => {
    const [, scheme, authority = ''] = /^(hdfs|viewfs|s?webhdfs):\/\/([^/]*)/.exec(uri) ?? [];
    if (scheme === 'hdfs') return [cluster.fileSystems.uriOf(authority, field)];
    if (scheme === 'viewfs') return cluster.fileSystems.mountedIn(authority, field);
    // With a keytab the driver fetches its own tokens. Object stores have no tokens to fetch.
    if (scheme && cluster.isKerberos && !settings.get('spark.kerberos.keytab'))
      throw invalid(field, `name ${quoted(uri)} by its hdfs: URI, or give the application a keytab.`);
    return [];
  });
}
