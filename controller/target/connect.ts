import { createHash } from 'node:crypto';
import type { NomadTarget } from '../api/nomad.ts';
import type { TargetReference } from '../api/target-reference.ts';
import type { TargetSpec } from '../api/target.ts';
import { TargetError } from '../backend/errors.ts';
import { NomadBackend } from '../backend/nomad/backend.ts';
import type { NomadIdentity } from '../backend/nomad/transport.ts';
import { decodeText } from '../spark/text.ts';
import type { Backend } from '../backend/backend.ts';
import { YarnBackend } from '../backend/yarn/backend.ts';
import type { Clock } from '../kube/clock.ts';
import { notFound, UnmetReference, type DataName, type ReadData } from '../kube/data.ts';

export interface ConnectOptions {
  read: ReadData;
  /** Where a target's references are unless they say otherwise. */
  ownNamespace: string;
  clock: Clock;
  signal?: AbortSignal | undefined;
  /** For a command that acts as its caller. The target's own credentials are then not read. */
  callersNomadIdentity?: () => NomadIdentity;
}

export interface Blueprint {
  /** Equal for two blueprints whose backends would be the same. */
  digest: string;
  /** Throws a TargetError for settings that cannot be used. */
  build: () => Backend;
}

/** Reads a target's references, and keeps a digest of the versions that it read. */
class References {
  readonly digest = createHash('sha256');
  readonly #options: ConnectOptions;

  constructor(options: ConnectOptions) {
    this.#options = options;
  }

  async entries(
    kind: DataName['kind'],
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

async function nomadIdentity({ tokenSecret, tls }: NomadTarget, references: References): Promise<NomadIdentity> {
  const token =
    tokenSecret && (await references.secretKey(tokenSecret, tokenSecret.key ?? 'token', 'spec.nomad.tokenSecret'));
  const files = tls?.secret && (await references.entries('Secret', tls.secret, 'spec.nomad.tls.secret'));
  const text = token && decodeText(token).trim();
  if (text !== undefined && !/^[!-~]+$/.test(text))
    throw new TargetError('spec.nomad.tokenSecret: the token is empty, or is not one word.');
  return {
    token: text,
    tls: {
      ca: files?.get('ca.crt'),
      cert: files?.get('tls.crt'),
      key: files?.get('tls.key'),
      servername: tls?.serverName,
    },
  };
}

async function builderOf(
  targetUid: string,
  spec: TargetSpec,
  references: References,
  options: ConnectOptions,
): Promise<() => Backend> {
  const { clock, signal, callersNomadIdentity } = options;
  const { yarn, nomad, policy } = spec;
  if (nomad) {
    const identity = callersNomadIdentity?.() ?? (await nomadIdentity(nomad, references));
    return () =>
      new NomadBackend({ ...identity, targetUid, target: nomad, regions: policy?.nomadRegions ?? [], clock, signal });
  }
  if (!yarn) throw new TargetError('spec: set exactly one of yarn, nomad');
  const hadoopFiles = await references.entries('ConfigMap', yarn.hadoopConfigMap, 'spec.yarn.hadoopConfigMap');
  return () => new YarnBackend({ targetUid, user: yarn.user, hadoopFiles, clock, signal });
}

/** Reads what a target refers to, or throws an UnmetReference. */
export async function blueprintOf(uid: string, spec: TargetSpec, options: ConnectOptions): Promise<Blueprint> {
  const references = new References(options);
  const build = await builderOf(uid, spec, references, options);
  return {
    build,
    digest: references.digest.update(JSON.stringify([spec.yarn, spec.nomad, spec.policy])).digest('hex'),
  };
}
