import type { Cause } from '../../api/reasons.ts';
import type { NamedTarget } from '../../spark/plan/plan.ts';

/** The slots that are taken on one target, each by the key of an application. */
export class Slots {
  readonly #namespaces = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  get size(): number {
    return this.#namespaces.size;
  }

  take(key: string, namespace: string): void {
    if (this.#namespaces.has(key)) return;
    this.#namespaces.set(key, namespace);
    this.#counts.set(namespace, this.countIn(namespace) + 1);
  }

  free(key: string): void {
    const namespace = this.#namespaces.get(key);
    if (namespace === undefined) return;
    this.#namespaces.delete(key);
    if (this.countIn(namespace) > 1) this.#counts.set(namespace, this.countIn(namespace) - 1);
    else this.#counts.delete(namespace);
  }

  countIn(namespace: string): number {
    return this.#counts.get(namespace) ?? 0;
  }
}

export type Cap = 'total' | 'perNamespace';

/** The cap that leaves no room beside this many runs. Undefined if there is room. */
export function capReached({ spec }: NamedTarget, taken: Record<Cap, number>): Cap | undefined {
  return (['perNamespace', 'total'] as const).find((cap) => taken[cap] >= (spec.policy?.maxRunning?.[cap] ?? Infinity));
}

/** It names no position in the line, since that would rewrite every waiting application at each start. */
export function atMaxRunning({ name, spec }: NamedTarget, cap: Cap): Cause<'AtMaxRunning'> {
  const most = spec.policy?.maxRunning?.[cap];
  const whose = cap === 'total' ? '' : ' of one namespace';
  return {
    reason: 'AtMaxRunning',
    message: `Target "${name}" allows ${most} ${most === 1 ? 'run' : 'runs'}${whose} at once (policy.maxRunning.${cap}). It starts in its turn.`,
  };
}
