import { createHash } from 'node:crypto';
import { z } from 'zod';
import { controlFields } from '../../../api/application-spec.ts';
import type { SpecPath } from '../../../backend/cluster-kind.ts';
import { kinds } from '../../../backend/kinds.ts';
import { backendKinds, type BackendKind } from '../../../spark/plan/plan.ts';

// If a release changed one of these digests for an unchanged spec, every application would run again.

/** Which cluster's settings a hash covers. `any` is for a spec that has not run, where any edit may be the fix. */
export type HashScope = BackendKind | 'any';

/** Beside what can change on its live runs, a cluster's hash leaves out the sections of the other clusters. */
function unhashedIn(scope: HashScope): SpecPath[] {
  if (scope === 'any') return [];
  const others = backendKinds.filter((kind) => kind !== scope);
  return [...kinds[scope].liveSettings, ...others.map((section): SpecPath => [section])];
}

const mapSchema = z.record(z.string(), z.unknown()).default({}).catch({});

/** Sorts keys and drops empty maps and lists, so that two ways to write one spec have the same hash. */
function canonical(value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value.map((item) => canonical(item) ?? null) : undefined;
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  const entries = Object.entries(value)
    .map(([key, item]): [string, unknown] => [key, canonical(item)])
    .filter(([, item]) => item !== undefined)
    .toSorted(([a], [b]) => (a < b ? -1 : 1));
  return entries.length > 0 ? { entries } : undefined;
}

function digest(value: unknown): string {
  const json = JSON.stringify(canonical(value) ?? null);
  return createHash('sha256').update(json).digest().toString('hex', 0, 16);
}

/** Hashes the settings that can only be changed by a new run. The hash is prefixed with its scope. */
export function specHash(written: unknown, scope: HashScope): string {
  const spec = mapSchema.parse(written);
  for (const [field, key] of [...Object.keys(controlFields).map((name): SpecPath => [name]), ...unhashedIn(scope)]) {
    spec[field] = key === undefined ? undefined : { ...mapSchema.parse(spec[field]), [key]: undefined };
  }
  return `${scope}:${digest(spec)}`;
}

export function scopeOf(hash: string | undefined): HashScope {
  return backendKinds.find((kind) => hash?.startsWith(`${kind}:`)) ?? 'any';
}

/** Hashes the settings that can be changed on a live run. */
export function liveHash(written: unknown, backend: BackendKind): string {
  const spec = mapSchema.parse(written);
  return digest(kinds[backend].liveSettings.map(([field, key = '']) => mapSchema.parse(spec[field])[key])).slice(0, 16);
}
