import { annotations, type Metadata } from './meta.ts';
import type { Cause } from './reasons.ts';
import { matchesSelector } from './selector.ts';
import type { TargetSpec } from './target.ts';

type Candidate = { metadata: Pick<Metadata, 'name' | 'annotations'> };

/** The target that a spec names, or else the default. Two defaults are an error, as a guess could be wrong. */
export function selectTarget<Target extends Candidate>(
  targets: Target[],
  name: string | undefined,
): Target | Cause<'TargetNotFound'> {
  const matching = targets.filter(({ metadata }) =>
    name === undefined ? metadata.annotations?.[annotations.defaultTarget] === 'true' : metadata.name === name,
  );
  if (matching.length === 1 && matching[0]) return matching[0];
  if (name !== undefined)
    return { reason: 'TargetNotFound', message: `spec.target: SparkTarget "${name}" does not exist.` };
  const which =
    matching.length === 0
      ? 'no SparkTarget has'
      : `${matching
          .map(({ metadata }) => metadata.name)
          .toSorted()
          .join(' and ')} each have`;
  return {
    reason: 'TargetNotFound',
    message: `spec.target is not set, and ${which} the annotation ${annotations.defaultTarget}: "true".`,
  };
}

/** Why the namespace may not use the target, or undefined if it may. Its labels are read only for a selector. */
export async function namespaceDenial(
  target: { name: string; spec: TargetSpec },
  namespace: string,
  readLabels: () => Promise<Record<string, string> | undefined>,
): Promise<Cause<'NamespaceNotAllowed'> | undefined> {
  const { names = [], selector } = target.spec.namespaces;
  const isAllowed = selector
    ? matchesSelector(selector, await readLabels())
    : names.includes('*') || names.includes(namespace);
  if (isAllowed) return undefined;
  return {
    reason: 'NamespaceNotAllowed',
    message: `spec.namespaces of SparkTarget "${target.name}" leaves out the namespace "${namespace}".`,
  };
}
