import { createHash } from 'node:crypto';

/** Keys in order, and nothing for an empty map or list, so that two ways to write one spec hash alike. */
function canonical(value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value.map((item) => canonical(item) ?? null) : undefined;
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  const entries = Object.entries(value)
    .map(([key, item]): [string, unknown] => [key, canonical(item)])
    .filter(([, item]) => item !== undefined)
    .toSorted(([a], [b]) => (a < b ? -1 : 1));
  return entries.length > 0 ? { entries } : undefined;
}

/** A digest of the spec as it is stored. If a release changed it for an unchanged spec, every application would run again. */
export function specHash(spec: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify(canonical(spec) ?? null))
    .digest('hex')
    .slice(0, 32);
}
