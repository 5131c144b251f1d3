import { z } from 'zod';
import { metadataSchema, type Metadata, type ResourceType } from '../../api/meta.ts';

const objectSchema = z.looseObject({ metadata: metadataSchema });
/** Any object from the API server. */
export type KubeObject = z.infer<typeof objectSchema>;

const storedBytes = new WeakMap<KubeObject, number>();

/** Drops unused metadata, as `managedFields` alone would double the size. `bytes` is the length of the object's JSON. */
export function parseObject(json: unknown, bytes: number): KubeObject {
  const object = objectSchema.parse(json);
  delete object.metadata.annotations?.['kubectl.kubernetes.io/last-applied-configuration'];
  storedBytes.set(object, bytes);
  return object;
}

/** The object's size as the API server sent it. */
export const storedBytesOf = (object: KubeObject): number => storedBytes.get(object) ?? 0;

export interface ObjectName {
  name: string;
  namespace?: string | undefined;
}

/** `namespace/name`, or the name alone for a cluster-scoped object. */
export function keyOf({ name, namespace }: ObjectName): string {
  return namespace === undefined ? name : `${namespace}/${name}`;
}

export function isDeleting({ deletionTimestamp }: Pick<Metadata, 'deletionTimestamp'>): boolean {
  return deletionTimestamp !== undefined;
}

export const configMaps: ResourceType = { apiVersion: 'v1', kind: 'ConfigMap', plural: 'configmaps' };
export const secrets: ResourceType = { apiVersion: 'v1', kind: 'Secret', plural: 'secrets' };
export const pods: ResourceType = { apiVersion: 'v1', kind: 'Pod', plural: 'pods' };
export const namespaces: ResourceType = { apiVersion: 'v1', kind: 'Namespace', plural: 'namespaces' };
export const leases: ResourceType = { apiVersion: 'coordination.k8s.io/v1', kind: 'Lease', plural: 'leases' };
export const events: ResourceType = { apiVersion: 'v1', kind: 'Event', plural: 'events' };

/** A time as a Lease holds it, in microseconds. */
export const formatMicroTime = (time: Date): string => time.toISOString().replace('Z', '000Z');

/** One of Kubernetes' own types as it is sent, with text where the client library has dates. */
export type AsJson<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Key in keyof Value]: AsJson<Value[Key]> | undefined }
    : Value;
