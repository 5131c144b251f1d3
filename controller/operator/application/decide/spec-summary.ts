import { z } from 'zod';
import { applicationFields, controlFields } from '../../../api/application-spec.ts';
import { backendKinds, type BackendKind } from '../../../spark/plan/plan.ts';
import { liveHash, specHash, type HashScope } from './spec-hash.ts';

export const controlSchema = z.object(controlFields).catch({});
export type ControlSettings = z.infer<typeof controlSchema>;

/** What says when and where a spec runs, and the digests that tell an edit of the rest. */
export interface SpecSummary extends ControlSettings {
  target: string | undefined;
  hashes: Record<HashScope, string>;
  liveHashes: Record<BackendKind, string>;
  /** How often it names a ConfigMap or Secret. */
  references: number;
}

const placementSchema = z.object({ target: applicationFields.shape.target }).catch({});

const referenceFields = new Set(['configMap', 'secret', 'valueFrom', 'configMapRef', 'secretRef', 'sparkConfigMap']);

function countReferences(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  for (const [field, part] of Object.entries(value) as [string, unknown][]) {
    if (field === 'imagePullSecrets' && Array.isArray(part)) count += part.length;
    else count += referenceFields.has(field) ? 1 : countReferences(part);
  }
  return count;
}

const byKind = (hashOf: (kind: BackendKind) => string): Record<BackendKind, string> =>
  Object.fromEntries(backendKinds.map((kind) => [kind, hashOf(kind)])) as Record<BackendKind, string>;

/** It reads any spec: a run must be followed and stopped even if its spec has become unreadable. */
export function summarizeSpec(written: unknown): SpecSummary {
  return {
    ...controlSchema.parse(written),
    target: placementSchema.parse(written).target,
    hashes: { ...byKind((kind) => specHash(written, kind)), any: specHash(written, 'any') },
    liveHashes: byKind((kind) => liveHash(written, kind)),
    references: countReferences(written),
  };
}
