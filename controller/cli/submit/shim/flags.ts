import type { CallerFlags } from '../../credentials/kubernetes.ts';

export interface ShimFlags extends CallerFlags {
  target?: string;
  /** In seconds. */
  ttl: number;
}
