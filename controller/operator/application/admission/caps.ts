import type { Cause } from '../../../api/reasons.ts';
import type { NamedTarget } from '../../../spark/plan/plan.ts';

export type Cap = 'total' | 'perNamespace';

export const hasCap = ({ spec }: NamedTarget): boolean => spec.policy?.maxRunning !== undefined;

/** The cap that leaves no room beside this many runs. Undefined if there is room. */
export function capReached({ spec }: NamedTarget, taken: Record<Cap, number>): Cap | undefined {
  return (['perNamespace', 'total'] as const).find((cap) => taken[cap] >= (spec.policy?.maxRunning?.[cap] ?? Infinity));
}

/** It names no position in the line, since that would rewrite every waiting application at each start. */
export function atMaxRunning({ name, spec }: NamedTarget, reached: Cap | undefined): Cause<'AtMaxRunning'> {
  const caps = spec.policy?.maxRunning;
  const cap = reached ?? (caps?.total === undefined ? 'perNamespace' : 'total');
  const most = caps?.[cap];
  const whose = cap === 'total' ? '' : ' of one namespace';
  return {
    reason: 'AtMaxRunning',
    message: `Target "${name}" allows ${most} ${most === 1 ? 'run' : 'runs'}${whose} at once (policy.maxRunning.${cap}). It starts in its turn.`,
  };
}
