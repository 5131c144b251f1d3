import { createHash } from 'node:crypto';
import type { TargetReference, TargetSpec } from '../api/target.ts';
import type { Backend } from '../backend/backend.ts';
import { YarnBackend } from '../backend/yarn/backend.ts';
import type { Clock } from '../kube/clock.ts';
import { notFound, type DataName, type ReadData } from '../kube/data.ts';

export interface ConnectOptions {
  read: ReadData;
  /** Where a target's references are unless they say otherwise. */
  ownNamespace: string;
  clock: Clock;
  signal?: AbortSignal | undefined;
}

export interface Blueprint {
  /** Equal for two blueprints whose backends would be the same. */
  digest: string;
  /** Throws a TargetError for settings that cannot be used. */
  build: () => Backend;
}

/** Reads what a target refers to, or throws an UnmetReference. */
export async function blueprintOf(uid: string, spec: TargetSpec, options: ConnectOptions): Promise<Blueprint> {
  const { read, ownNamespace, clock, signal } = options;
  const digest = createHash('sha256').update(JSON.stringify(spec.yarn));
  const entriesOf = async (
    kind: DataName['kind'],
    reference: TargetReference,
    field: string,
  ): Promise<ReadonlyMap<string, Buffer>> => {
    const name = { kind, name: reference.name, namespace: reference.namespace ?? ownNamespace };
    const data = await read(name);
    if (!data) throw notFound(name, field);
    digest.update(data.version);
    return data.entries;
  };
  const hadoopFiles = await entriesOf('ConfigMap', spec.yarn.hadoopConfigMap, 'spec.yarn.hadoopConfigMap');
  return {
    digest: digest.digest('hex'),
    build: () => new YarnBackend({ targetUid: uid, user: spec.yarn.user, hadoopFiles, clock, signal }),
  };
}
