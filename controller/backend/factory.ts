import { createHash } from 'node:crypto';
import type { NomadTarget } from '../api/nomad.ts';
import type { TargetReference, Tls } from '../api/target-reference.ts';
import type { TargetSpec } from '../api/target.ts';
import type { Backend, ClusterBackend } from './backend.ts';
import { withClientMode, type ClientDrivers } from './client/backend.ts';
import { NomadBackend } from './nomad/backend.ts';
import type { NomadOptions } from './nomad/cluster.ts';
import type { TargetIdentity } from './ownership.ts';
import { YarnBackend } from './yarn/backend.ts';
import type { KeytabStore } from '../clients/hadoop/kerberos.ts';
import { ConfigurationError } from '../clients/http/errors.ts';
import type { TlsSettings } from '../clients/http/pools.ts';
import type { ProxyChoice } from '../clients/http/proxy.ts';
import type { Clock } from '../clients/kube/clock.ts';
import { notFound, UnmetReference, type ReadReference, type ReferenceName } from '../clients/kube/references.ts';
import type { NomadIdentity } from '../clients/nomad/transport.ts';
import { decodeText } from '../text/decode.ts';

export interface BackendFactoryOptions {
  read: ReadReference;
  /** The operator's namespace, which is the default for a target's references. */
  ownNamespace: string;
  clock: Clock;
  signal?: AbortSignal | undefined;
  /** Who uses the backend: the operator, or a CLI command, which acts as its user and reads no target credentials. */
  actor: { keytabs: KeytabStore; drivers: ClientDrivers } | { nomadIdentity: () => NomadIdentity };
}

/** Builds a target's backend from the spec, ConfigMaps and Secrets that were read for it. */
export interface BackendFactory {
  /** Two factories have the same digest if they would build the same backend. */
  digest: string;
  /** Throws a ConfigurationError for settings that cannot be used. */
  build: () => Promise<Backend>;
}

/** Reads a target's references, and keeps a digest of the versions that it read. */
class TargetReferenceReader {
  readonly digest = createHash('sha256');
  readonly #options: BackendFactoryOptions;

  constructor(options: BackendFactoryOptions) {
    this.#options = options;
  }

  async entries(
    kind: ReferenceName['kind'],
    reference: TargetReference,
    field: string,
  ): Promise<ReadonlyMap<string, Buffer>> {
    const name = { kind, name: reference.name, namespace: reference.namespace ?? this.#options.ownNamespace };
    const data = await this.#options.read(name);
    if (!data) throw notFound(name, field);
    this.digest.update(data.version);
    return data.entries;
  }

  async secretKey(reference: TargetReference, key: string, field: string): Promise<Buffer> {
    const value = (await this.entries('Secret', reference, field)).get(key);
    if (!value)
      throw new UnmetReference('ReferenceNotFound', `${field}: Secret "${reference.name}" has no key "${key}".`);
    return value;
  }
}

async function tlsOf(tls: Tls | undefined, references: TargetReferenceReader, field: string): Promise<TlsSettings> {
  const files = tls?.secret && (await references.entries('Secret', tls.secret, field));
  return {
    ca: files?.get('ca.crt'),
    cert: files?.get('tls.crt'),
    key: files?.get('tls.key'),
    servername: tls?.serverName,
  };
}

async function nomadIdentity(
  { tokenSecret, tls }: NomadTarget,
  references: TargetReferenceReader,
): Promise<NomadIdentity> {
  const token =
    tokenSecret && (await references.secretKey(tokenSecret, tokenSecret.key ?? 'token', 'spec.nomad.tokenSecret'));
  const text = token && decodeText(token).trim();
  if (text !== undefined && !/^[!-~]+$/.test(text))
    throw new ConfigurationError('spec.nomad.tokenSecret: the token is empty, or is not one word.');
  return { token: text, tls: await tlsOf(tls, references, 'spec.nomad.tls.secret') };
}

function proxyOf({ proxyUrl }: TargetSpec): ProxyChoice | undefined {
  const proxy = proxyUrl === undefined ? undefined : URL.parse(proxyUrl);
  if (proxy === null) throw new ConfigurationError('spec.proxyUrl: it is not a URL.');
  return proxy && (() => proxy);
}

async function yarnBuilder(
  identity: TargetIdentity,
  spec: TargetSpec,
  references: TargetReferenceReader,
  options: BackendFactoryOptions,
): Promise<() => Promise<ClusterBackend>> {
  const { clock, signal, actor } = options;
  if (!spec.yarn) throw new ConfigurationError('spec: set exactly one of yarn, nomad');
  const { hadoopConfigMap, kerberos } = spec.yarn;
  const hadoopFiles = await references.entries('ConfigMap', hadoopConfigMap, 'spec.yarn.hadoopConfigMap');
  const common = { identity, spec, hadoopFiles, clock, signal, tls: undefined, login: undefined };
  if (!('keytabs' in actor)) return async () => new YarnBackend(common);
  const tls = await tlsOf(spec.yarn.tls, references, 'spec.yarn.tls.secret');
  const keytab =
    kerberos &&
    (await references.secretKey(
      kerberos.keytabSecret,
      kerberos.keytabSecret.key ?? 'keytab',
      'spec.yarn.kerberos.keytabSecret',
    ));
  return async () => {
    const login =
      kerberos &&
      keytab &&
      (await actor.keytabs.add({ principal: kerberos.principal, keytab, configuration: hadoopFiles.get('krb5.conf') }));
    try {
      return new YarnBackend({ ...common, tls, login, proxy: proxyOf(spec) });
    } catch (error) {
      login?.close();
      throw error;
    }
  };
}

async function nomadBuilder(
  target: Pick<NomadOptions, 'identity' | 'target' | 'regions' | 'namespaces' | 'proxy'>,
  references: TargetReferenceReader,
  { clock, signal, actor }: BackendFactoryOptions,
): Promise<() => Promise<ClusterBackend>> {
  const credentials = 'keytabs' in actor ? await nomadIdentity(target.target, references) : actor.nomadIdentity();
  return async () => new NomadBackend({ ...target, ...credentials, clock, signal });
}

/** Reads the ConfigMaps and Secrets that a target refers to. Throws an UnmetReference if one cannot be read. */
export async function backendFactoryOf(
  { name, uid }: { name: string; uid: string },
  spec: TargetSpec,
  options: BackendFactoryOptions,
): Promise<BackendFactory> {
  const identity = { name, uid, ownerId: spec.ownerId };
  const references = new TargetReferenceReader(options);
  const { nomadRegions: regions = [], nomadNamespaces: namespaces = [] } = spec.policy ?? {};
  const build = await (spec.nomad
    ? nomadBuilder({ identity, target: spec.nomad, regions, namespaces, proxy: proxyOf(spec) }, references, options)
    : yarnBuilder(identity, spec, references, options));
  const settings = [
    spec.ownerId,
    spec.proxyUrl,
    spec.yarn,
    spec.nomad,
    spec.policy,
    spec.namespaces.names,
    spec.defaults?.sparkConf?.['spark.yarn.stagingDir'],
  ];
  return {
    build: async () => withClientMode(await build(), 'drivers' in options.actor ? options.actor.drivers : undefined),
    digest: references.digest.update(JSON.stringify(settings)).digest('hex'),
  };
}
