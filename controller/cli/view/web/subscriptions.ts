import { LRUCache } from 'lru-cache';
import type { Poll } from './protocol.ts';

/** What one page follows. Its messages pile up between two polls. */
export interface Source {
  take: () => Pick<Poll<object>, 'messages' | 'hasMore'>;
  close?: () => void;
}

/**
 * Pages poll and hold no connection open, since a browser has only six to one server. A page makes up the id of each
 * subscription, which ends when it has not been polled for half a minute.
 */
export class Subscriptions {
  readonly #sources = new LRUCache<string, Source>({
    max: 200,
    ttl: 30_000,
    ttlAutopurge: true,
    dispose: (source) => source.close?.(),
  });

  poll(id: string, open: () => Source): Poll<object> {
    const known = this.#sources.get(id);
    const source = known ?? open();
    this.#sources.set(id, source);
    return { isFirst: !known, ...source.take() };
  }
}
