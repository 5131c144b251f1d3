import type { ServerResponse } from 'node:http';
import type { KubeClient } from '../kube/client.ts';
import { collectionNames } from '../overview/collections.ts';
import { Feed } from '../overview/feed.ts';
import type { Collection } from '../overview/views.ts';

export interface FeedStreamOptions {
  client: KubeClient;
  /** Undefined means all namespaces. */
  namespace: string | undefined;
  /** The namespace to show instead to a caller who may not list all. */
  fallback: string;
  signal: AbortSignal;
}

const flushInterval = 100;
const heartbeatInterval = 5000;
const viewsInMessage = 1000;

/** For each collection that has changed, the keys that a page has not been sent yet. */
type Backlog = Map<Collection, Set<string>>;

/** Sends every open page all views, and then each change. For a slow page, only keys pile up. */
export class FeedStream {
  readonly #feeds: Map<Collection, Feed>;
  readonly #backlogs = new Set<Backlog>();

  constructor(options: FeedStreamOptions) {
    const feedOf = (name: Collection): Feed => new Feed(name, { ...options, onChange: (key) => this.#note(name, key) });
    this.#feeds = new Map(collectionNames.map((name) => [name, feedOf(name)]));
    for (const feed of this.#feeds.values()) void feed.run(options.signal);
  }

  serve(response: ServerResponse): void {
    const backlog: Backlog = new Map([...this.#feeds].map(([name, { views }]) => [name, new Set(views.keys())]));
    this.#backlogs.add(backlog);
    const flush = (): void => this.#flush(backlog, response);
    const timers = [setInterval(flush, flushInterval), setInterval(() => response.write('{}\n'), heartbeatInterval)];
    response.on('drain', flush).once('close', () => {
      for (const timer of timers) clearInterval(timer);
      this.#backlogs.delete(backlog);
    });
    flush();
  }

  #note(name: Collection, key: string | undefined): void {
    for (const backlog of this.#backlogs) {
      const keys = backlog.get(name) ?? new Set();
      backlog.set(name, key === undefined ? keys : keys.add(key));
    }
  }

  #flush(backlog: Backlog, response: ServerResponse): void {
    for (const [collection, keys] of backlog) {
      const feed = this.#feeds.get(collection);
      if (!feed || response.writableNeedDrain) return;
      const changes = [...keys]
        .slice(0, viewsInMessage)
        .map((key) => (keys.delete(key), [key, feed.views.get(key) ?? null]));
      // A page that has only a part of the list must not take it for the whole.
      const state = keys.size > 0 && feed.state.phase === 'live' ? { ...feed.state, phase: 'loading' } : feed.state;
      if (keys.size === 0) backlog.delete(collection);
      response.write(`${JSON.stringify({ collection, state, changes })}\n`);
    }
  }
}
