import { invalid } from '../api/refusal.ts';

const maxDepth = 64;

/** Removes the null fields of parsed JSON or YAML, since Kubernetes and Nomad treat such a field as absent. */
export function withoutNulls(value: unknown, field: string, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > maxDepth) throw invalid(field, `it is nested more than ${maxDepth} levels deep.`);
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, field, depth + 1));
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) =>
      item === null ? [] : [[key, withoutNulls(item, field, depth + 1)]],
    ),
  );
}
