import { formatTime } from '../../../api/meta.ts';
import type { TokenValidity } from '../../../api/run.ts';
import { fetchKmsToken, kmsAddressesOf } from '../../../clients/hadoop/tokens/kms.ts';
import { fetchHiveToken, hiveTokenAlias } from '../../../clients/hadoop/tokens/metastore.ts';
import { ProtectionError } from '../../../clients/hadoop/tokens/sasl.ts';
import { maxLifetimeOf, serviceOf, type Credentials } from '../../../clients/hadoop/tokens/token-file.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import { TokenError } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import type { LaunchSpec } from '../render/request.ts';
import { accessedFileSystems, givenCredentials, hasKeytab, isTokenEnabled } from '../render/security.ts';
import { demandFor, missingTokenWarning, withoutToken } from '../render/service-tokens.ts';

function tokenError(what: string, error: unknown, advice = ''): unknown {
  if (!(error instanceof ClusterError)) return error;
  return new TokenError(`No delegation token for ${what}. ${error.message}${advice}`, error);
}

/** Fetches one run's delegation tokens, as its user. */
class TokenFetcher {
  readonly credentials: Credentials;
  readonly warnings: string[] = [];
  /** For how many seconds each fetched token can be used. */
  readonly lifetimes: number[] = [];
  readonly #launch: LaunchSpec;
  readonly #cluster: YarnCluster;
  readonly #user: string;

  constructor(launch: LaunchSpec, cluster: YarnCluster, user: string) {
    this.#launch = launch;
    this.#cluster = cluster;
    this.#user = user;
    this.credentials = givenCredentials(launch.plan) ?? { tokens: new Map(), secrets: new Map() };
  }

  /** A run with a keytab needs these too, since its node must first fetch the keytab, perhaps from an encryption zone. */
  async forFileSystems(): Promise<void> {
    const { plan, containerFiles } = this.#launch;
    const { fileSystems, hadoop, tokenRenewer } = this.#cluster;
    const withFiles = containerFiles.resources.flatMap(({ source }) =>
      source.kind === 'hdfs' ? source.fileSystem : [],
    );
    const all = [...new Set([...fileSystems.implied, ...withFiles, ...accessedFileSystems(plan, this.#cluster)])];
    const notRenewed = plan.settings
      .list('spark.yarn.kerberos.renewal.excludeHadoopFileSystems')
      .map((uri) => URL.parse(uri)?.hostname);
    const unrenewedSeconds = Number(hadoop.get('dfs.namenode.delegation.token.renew-interval') ?? 86_400_000) / 1000;
    const renewed = all.filter((uri) => !notRenewed.includes(new URL(uri).hostname));
    for (const uri of all) {
      const token = await fileSystems
        .client(uri)
        .delegationToken(this.#user, renewed.includes(uri) ? tokenRenewer : '')
        .catch((error: unknown) => Promise.reject(tokenError(uri, error)));
      this.#add(serviceOf(token), token, renewed.includes(uri) ? Infinity : unrenewedSeconds);
    }
    // The ResourceManager renews every KMS token, and fails the run if it cannot.
    if (isTokenEnabled(plan, 'kms') === false) return;
    for (const uri of renewed) await this.#orWarn('kms', () => this.#forKms(uri));
  }

  forHive(): Promise<void> {
    const { hive } = this.#launch.serviceTokens;
    const options = this.#cluster.metastoreOptions;
    return this.#orWarn('hive', async () => {
      if (!hive || !options) return;
      this.#add(hiveTokenAlias, await fetchHiveToken(hive.metastore, this.#user, options), hive.seconds);
      this.warnings.push(...hive.warnings);
    });
  }

  async #forKms(fileSystem: string): Promise<void> {
    const { fileSystems, hadoop, session, tokenRenewer: renewer } = this.#cluster;
    const provider =
      (await fileSystems.client(fileSystem).keyProvider(this.#user)) ??
      hadoop.get('hadoop.security.key.provider.path') ??
      hadoop.get('dfs.encryption.key.provider.uri') ??
      '';
    if (kmsAddressesOf(provider).length === 0 || this.credentials.tokens.has(provider)) return;
    for (const [alias, token] of await fetchKmsToken(session, provider, { user: this.#user, renewer }))
      this.#add(alias, token, Infinity);
  }

  /** `unrenewedSeconds` is how long the token lasts if nobody renews it, and Infinity if the ResourceManager does. */
  #add(alias: string, token: string, unrenewedSeconds: number): void {
    this.credentials.tokens.set(alias, token);
    this.lifetimes.push(Math.min(maxLifetimeOf(token) ?? Infinity, unrenewedSeconds));
  }

  /** As under spark-submit, a run goes on without such a token. One that demands it waits instead. */
  async #orWarn(service: string, fetch: () => Promise<void>): Promise<void> {
    const { plan } = this.#launch;
    try {
      await fetch();
    } catch (error) {
      if (error instanceof ProtectionError) {
        const why = 'The metastore demands integrity or privacy (hadoop.rpc.protection), which only a JVM can speak.';
        this.warnings.push(withoutToken(plan, service, why));
      } else if (error instanceof ClusterError && !demandFor(plan, service)) {
        this.warnings.push(missingTokenWarning(service, error.message));
      } else throw tokenError(service, error, ' With a keytab (spec.yarn.keytab) the job would fetch its own.');
    }
  }
}

/** Fetches new tokens for a run. The warnings say which it lacks, and which it may outlive. */
export async function fetchTokens(
  launch: LaunchSpec,
  cluster: YarnCluster,
  user: string,
): Promise<{ credentials: Credentials; warnings: string[]; validity: TokenValidity | undefined }> {
  const fetcher = new TokenFetcher(launch, cluster, user);
  const began = cluster.clock.now();
  if (cluster.isKerberos && isTokenEnabled(launch.plan, 'hadoopfs') !== false) await fetcher.forFileSystems();
  await fetcher.forHive();
  const seconds = hasKeytab(launch.plan) ? Infinity : Math.min(...fetcher.lifetimes);
  const validity = Number.isFinite(seconds)
    ? { issuedAt: formatTime(began), expireAt: formatTime(new Date(began.getTime() + seconds * 1000)) }
    : undefined;
  return { credentials: fetcher.credentials, warnings: fetcher.warnings, validity };
}
