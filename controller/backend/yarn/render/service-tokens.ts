import { invalid, quoted } from '../../../api/refusal.ts';
import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import { hiveTokenAlias, type Metastore } from '../../../clients/hadoop/tokens/metastore.ts';
import { ConfigurationError } from '../../../clients/http/errors.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import { missingTokenPrefix } from '../names.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { expiryWarnings, givenCredentials, hasKeytab, isTokenEnabled } from './security.ts';

// Whether a job will use Hive, HBase or an encryption zone cannot be seen from outside. So a token that cannot be had
// is a warning, unless the application itself says that it needs that service.

const serviceNames: Record<string, string> = { hive: 'Hive', hbase: 'HBase', kms: 'KMS' };

/** The setting by which the application says that it needs a service's token. A default does not count. */
export function demandFor(plan: RunPlan, service: string): Setting | undefined {
  const { settings } = plan;
  if (hasKeytab(plan) || settings.text('spark.yarn.tokenFile')) return undefined;
  const catalog = service === 'hive' ? settings.own('spark.sql.catalogImplementation') : undefined;
  const enabled = isTokenEnabled(plan, service)
    ? settings.own(`spark.security.credentials.${service}.enabled`)
    : undefined;
  return enabled ?? (catalog?.value.trim() === 'hive' ? catalog : undefined);
}

export function missingTokenWarning(service: string, why: string): string {
  return `${missingTokenPrefix}${serviceNames[service] ?? quoted(service)}, and needs a keytab (spec.yarn.keytab) to use it. ${why}`;
}

/** Returns the warning for a token that can never be had, or throws a Refusal if the application demands the token. */
export function withoutToken(plan: RunPlan, service: string, why: string): string {
  const demand = demandFor(plan, service);
  if (!demand) return missingTokenWarning(service, why);
  throw invalid(
    demand.field,
    `a token for ${quoted(service)} cannot be had. ${why} Give the application a keytab (spec.yarn.keytab) or tokens (spec.yarn.tokenFile), or turn the service off.`,
  );
}

type Lookup = (name: string) => string | undefined;

/** Reads a service's settings as Spark does: `spark.hive.*` and `spark.hadoop.*` win over the service's file. */
function lookupIn(file: HadoopConfiguration, properties: Lookup): Lookup {
  return (name) => (properties(`spark.${name}`) ?? properties(`spark.hadoop.${name}`))?.trim() ?? file.get(name);
}

/** The job finds a service's file among its own files first, since its working directory leads its class path. */
function jobLookup(plan: RunPlan, hadoop: HadoopConfiguration, fileName: string): Lookup {
  const shipped = plan.dependencies.files.find(({ alias, name }) => (alias ?? name) === fileName)?.source;
  const own = shipped?.kind === 'workspace' && !shipped.file.isUnseen ? shipped.file.content : undefined;
  const files = own ? new HadoopConfiguration(new Map([...hadoop.files, [fileName, own]]), []) : hadoop;
  return lookupIn(files.forService(fileName), (name) => plan.settings.text(name));
}

const urisIn = (get: Lookup): string[] =>
  (get('hive.metastore.uris') ?? get('metastore.thrift.uris') ?? '')
    .split(',')
    .map((uri) => uri.trim())
    .filter(Boolean);

const isTrue = (value: string | undefined): boolean => value?.toLowerCase() === 'true';

/** Returns the metastore that the settings describe, or why we cannot ask it for a token. */
function metastoreIn(get: Lookup, signature: string): Metastore | string {
  const principal = get('hive.metastore.kerberos.principal');
  const servers = urisIn(get).flatMap((uri) => {
    const { protocol, hostname, port } = URL.parse(uri) ?? {};
    return protocol === 'thrift:' && hostname ? [{ host: hostname, port: Number(port || 9083) }] : [];
  });
  const isPlainThrift =
    !get('hive.metastore.service.discovery.mode') &&
    get('hive.metastore.client.thrift.transport.mode')?.toLowerCase() !== 'http' &&
    !isTrue(get('hive.metastore.thrift.compact.protocol.enabled'));
  if (servers.length === 0 || !isPlainThrift)
    return 'The metastore is not at a thrift: address with the binary protocol.';
  if (!principal) return "The target's hive-site.xml has no hive.metastore.kerberos.principal.";
  return { servers: servers.slice(0, 4), principal, usesTls: isTrue(get('hive.metastore.use.SSL')), signature };
}

/** The tokens that a run gets besides those of its file systems, and those that it will lack. */
export interface ServiceTokenPlan {
  /** The metastore to ask for a token, how long that token lasts, and the warnings that come with it. */
  hive?: { metastore: Metastore; seconds: number; warnings: string[] };
  warnings: string[];
}

/** Hive writes a duration in milliseconds here. */
const hiveTokenSeconds = (get: Lookup): number =>
  (Number(get('hive.cluster.delegation.token.renew-interval')) || 86_400_000) / 1000;

/** The operator authenticates to the metastore, so its address and principal come from the target alone. */
function planHiveToken(plan: RunPlan, cluster: ClusterSettings, hadoop: HadoopConfiguration): ServiceTokenPlan {
  const defaults = plan.target.spec.defaults?.sparkConf ?? {};
  const ofTarget = lookupIn(cluster.hadoop.forService('hive-site.xml'), (name) => defaults[name]);
  const ofJob = jobLookup(plan, hadoop, 'hive-site.xml');
  const usesSasl = (get: Lookup): boolean =>
    isTrue(get('hive.metastore.sasl.enabled') ?? get('metastore.sasl.enabled'));
  if (urisIn(ofJob).length === 0 || !(usesSasl(ofJob) || usesSasl(ofTarget))) return { warnings: [] };
  if (!urisIn(ofJob).some((uri) => urisIn(ofTarget).includes(uri)))
    return { warnings: [withoutToken(plan, 'hive', "Its metastore is not the target's, and only that one is asked.")] };
  const metastore = metastoreIn(ofTarget, ofJob('hive.metastore.token.signature')?.slice(0, 1024) ?? '');
  if (typeof metastore === 'string') return { warnings: [withoutToken(plan, 'hive', metastore)] };
  const seconds = hiveTokenSeconds(ofTarget);
  return { hive: { metastore, seconds, warnings: expiryWarnings(plan, 'Hive', seconds) }, warnings: [] };
}

/** The services that the job may use, and whose tokens only their own JVM client can fetch. */
function servicesOutOfReach(plan: RunPlan, hadoop: HadoopConfiguration): string[] {
  const enabled = plan.settings
    .under('spark.security.credentials.')
    .flatMap(([rest]) => /^([^.]+)\.enabled$/.exec(rest)?.[1] ?? [])
    .filter((service) => !['hadoopfs', 'hive', 'kms'].includes(service) && isTokenEnabled(plan, service));
  const usesHbase =
    isTokenEnabled(plan, 'hbase') === undefined &&
    jobLookup(plan, hadoop, 'hbase-site.xml')('hbase.security.authentication')?.toLowerCase() === 'kerberos';
  return [...enabled, ...(usesHbase ? ['hbase'] : [])];
}

/**
 * `hadoop` is the configuration that the job sees. A job with a keytab fetches these tokens itself, and must get no
 * Hive token from us: it would prefer that to its ticket, and fail when the token lapses.
 */
export function planServiceTokens(
  plan: RunPlan,
  cluster: ClusterSettings,
  hadoop: HadoopConfiguration,
): ServiceTokenPlan {
  if (!cluster.isKerberos || hasKeytab(plan)) return { warnings: [] };
  const given = givenCredentials(plan);
  try {
    const others = (given ? [] : servicesOutOfReach(plan, hadoop)).map((service) =>
      withoutToken(plan, service, 'Only a JVM can fetch one.'),
    );
    const wantsHive = isTokenEnabled(plan, 'hive') !== false && !given?.tokens.has(hiveTokenAlias);
    const forHive = wantsHive ? planHiveToken(plan, cluster, hadoop) : { warnings: [] };
    return { ...forHive, warnings: [...forHive.warnings, ...others] };
  } catch (error) {
    // Spark too reads these files only when the job uses the service.
    if (error instanceof ConfigurationError) return { warnings: [withoutToken(plan, 'hive', error.message)] };
    throw error;
  }
}
