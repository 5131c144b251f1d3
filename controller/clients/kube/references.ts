import { z } from 'zod';
import type { Metadata } from '../../api/meta.ts';
import type { Cause } from '../../api/reasons.ts';
import type { KubeClient } from './client.ts';
import { hasStatus } from './errors.ts';
import { configMaps, namespaces, secrets } from './object.ts';

/** Identifies a ConfigMap or Secret. */
export interface ReferenceName {
  kind: 'ConfigMap' | 'Secret';
  namespace: string;
  name: string;
}

/** The data of a ConfigMap or Secret. */
export interface ReferencedObject {
  entries: ReadonlyMap<string, Buffer>;
  /** The version changes whenever the object does, and reveals nothing of its content. */
  version: string;
}

/** Reads a ConfigMap or Secret. Resolves with undefined if it does not exist. */
export type ReadReference = (name: ReferenceName) => Promise<ReferencedObject | undefined>;

/** A referenced object or key does not exist, or the operator may not read it. Either can change later. */
export class UnmetReference extends Error implements Cause<'ReferenceNotFound' | 'ReferenceForbidden'> {
  override readonly name = 'UnmetReference';
  readonly reason: 'ReferenceNotFound' | 'ReferenceForbidden';

  constructor(reason: UnmetReference['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}

const strings = z.record(z.string(), z.string()).nullish();
export const dataObjectSchema = z.object({ data: strings, binaryData: strings, stringData: strings });

export function entriesOf(kind: ReferenceName['kind'], object: unknown): Map<string, Buffer> {
  const { data, binaryData, stringData } = dataObjectSchema.parse(object);
  const decode = (values: typeof data, encoding: BufferEncoding): [string, Buffer][] =>
    Object.entries(values ?? {}).map(([key, value]) => [key, Buffer.from(value, encoding)]);
  return new Map([
    ...decode(data, kind === 'Secret' ? 'base64' : 'utf8'),
    ...decode(binaryData, 'base64'),
    ...decode(stringData, 'utf8'),
  ]);
}

function rethrowForbidden(error: unknown): never {
  throw hasStatus(error, 403) ? new UnmetReference('ReferenceForbidden', error.message) : error;
}

/** Reads by GET alone, so the operator needs no right to list or watch Secrets. */
export function dataReader(client: KubeClient): ReadReference {
  return async ({ kind, ...name }) => {
    const object = await client.get(kind === 'Secret' ? secrets : configMaps, name).catch(rethrowForbidden);
    return (
      object && {
        entries: entriesOf(kind, object),
        version: `${object.metadata.uid}@${object.metadata.resourceVersion}`,
      }
    );
  };
}

export function notFound({ kind, name, namespace }: ReferenceName, field: string): UnmetReference {
  return new UnmetReference(
    'ReferenceNotFound',
    `${field}: ${kind} "${name}" does not exist in namespace "${namespace}".`,
  );
}

export type ReadNamespace = (name: string) => Promise<Metadata | undefined>;

export function namespaceReader(client: KubeClient): ReadNamespace {
  return async (name) => (await client.get(namespaces, { name }).catch(rethrowForbidden))?.metadata;
}
