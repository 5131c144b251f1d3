import { findCondition } from '../../../api/conditions.ts';
import { annotations, type Condition, type Metadata } from '../../../api/meta.ts';
import type { Link, View } from './views.ts';

interface Resource {
  metadata: Metadata;
  status: { observedGeneration: number; conditions?: Condition[] | undefined };
}

export const isObserved = ({ metadata, status }: Resource): boolean =>
  status.observedGeneration === metadata.generation;

/** A status that is behind its spec says nothing of that spec. */
export function commonViewOf(resource: Resource): Omit<View, 'state' | 'tone' | 'actions'> {
  const { name, namespace = '', uid, generation, creationTimestamp: created = '' } = resource.metadata;
  const revision = [uid, generation, resource.metadata.annotations?.[annotations.trigger]].join('/');
  const ready = isObserved(resource) ? findCondition(resource.status.conditions, 'Ready') : undefined;
  const { reason = 'Unseen', message = 'No operator has seen this spec yet.' } = ready ?? {};
  return { name, namespace, uid, revision, created, reason, message };
}

/** A job can choose its own UI's address, so only a web address becomes a link. */
export function linksOf(addresses: Record<string, string | undefined>): Link[] {
  return Object.entries(addresses).flatMap(([label, written = '']) => {
    const url = URL.parse(written);
    return url?.protocol === 'http:' || url?.protocol === 'https:' ? [{ label, address: url.href }] : [];
  });
}
