import type { Metadata } from '../../api/meta.ts';
import { keyOf, type KubeObject } from './object.ts';
import { StoreIndex } from './store-index.ts';

/** The least that a store keeps of an object. */
export interface Kept {
  metadata: Metadata;
}

/** A listener is called for each change. `current` is undefined for a deleted object, and `previous` for a new one. */
export type Listener<Summary> = (key: string, current: Summary | undefined, previous: Summary | undefined) => void;

export interface StoreOptions<Summary, Index extends string> {
  /** Returns what to keep of an object, and never throws. `earlier` is what was kept of an earlier version of it. */
  summarize: (object: KubeObject, earlier: Summary | undefined) => Summary;
  /** Each gives the value under which an object is found, or undefined to leave it out. */
  indexes?: Record<Index, (summary: Summary) => string | undefined>;
}

/** What a watch needs of the store that it fills. */
export type WatchedStore = Pick<Store<Kept>, 'refreshCount' | 'observe' | 'remove' | 'replace'>;

export const isLaterVersion = (a: string, b: string): boolean => (a.length === b.length ? a > b : a.length > b.length);

const isNewer = (candidate: Kept, known: Kept): boolean =>
  isLaterVersion(candidate.metadata.resourceVersion, known.metadata.resourceVersion);

/** After a restore of etcd, another object of the name may have the same resource version. */
const isSameVersion = (known: Kept | undefined, { metadata }: Kept): boolean =>
  known?.metadata.resourceVersion === metadata.resourceVersion && known.metadata.uid === metadata.uid;

/**
 * A summary of the last known version of each object of one kind. It may lag behind the API server, but never behind our
 * own writes. Anything that must not happen twice is guarded by a write that fails on a stale version, not by this.
 */
export class Store<Summary extends Kept = KubeObject, Index extends string = never> {
  readonly #objects = new Map<string, Summary>();
  readonly #listeners: Listener<Summary>[] = [];
  readonly #deletionListeners: ((object: KubeObject) => void)[] = [];
  readonly #relistListeners: (() => void)[] = [];
  readonly #summarize: StoreOptions<Summary, Index>['summarize'];
  readonly #indexes = new Map<string, { index: StoreIndex; valueOf: (summary: Summary) => string | undefined }>();
  /** The `refreshCount` at which each version that came from one of our requests was stored. */
  readonly #refreshedAt = new WeakMap<Summary, number>();
  #refreshCount = 0;

  constructor({ summarize, indexes }: StoreOptions<Summary, Index>) {
    this.#summarize = summarize;
    for (const [name, valueOf] of Object.entries<(summary: Summary) => string | undefined>(indexes ?? {}))
      this.#indexes.set(name, { index: new StoreIndex(), valueOf });
  }

  /** For a kind that only administrators write. */
  static ofWholeObjects(): Store {
    return new Store({ summarize: (object) => object });
  }

  get refreshCount(): number {
    return this.#refreshCount;
  }

  subscribe(listener: Listener<Summary>): void {
    this.#listeners.push(listener);
  }

  /** The listener gets the last version of each object that was seen to be deleted, before any other listener hears of it. */
  onDeletion(listener: (object: KubeObject) => void): void {
    this.#deletionListeners.push(listener);
  }

  /** The listener is called before a full listing replaces the objects, which may take them back in time. */
  onRelist(listener: () => void): void {
    this.#relistListeners.push(listener);
  }

  get(key: string): Summary | undefined {
    return this.#objects.get(key);
  }

  values(): Summary[] {
    return [...this.#objects.values()];
  }

  /** The objects that have this value in the index. */
  by(name: Index, value: string): Summary[] {
    return (this.#indexes.get(name)?.index.keysOf(value) ?? []).flatMap((key) => this.#objects.get(key) ?? []);
  }

  countBy(name: Index, value: string): number {
    return this.#indexes.get(name)?.index.count(value) ?? 0;
  }

  /** The values under which the index has an object. */
  indexValues(name: Index): string[] {
    return this.#indexes.get(name)?.index.values() ?? [];
  }

  /** Stores a version from the watch, unless a later one is known. */
  observe(object: KubeObject): void {
    const key = keyOf(object.metadata);
    const known = this.#objects.get(key);
    if (!known || isNewer(object, known)) this.#change(key, object, known);
  }

  /** Stores the response to a create. A listing that was requested before it does not take it out again. */
  add(object: KubeObject): void {
    const key = keyOf(object.metadata);
    const known = this.#objects.get(key);
    this.observe(object);
    this.#noteRefresh(key, known);
  }

  /** Takes out an object that a request has not found. That is no proof of a deletion, as etcd may have been restored. */
  evict({ metadata }: Kept): void {
    const key = keyOf(metadata);
    if (this.#objects.get(key)?.metadata.uid === metadata.uid) this.#change(key, undefined);
  }

  /** Stores the response to one of our requests. It never brings back an object that the watch has seen deleted. */
  refresh(object: KubeObject): void {
    const key = keyOf(object.metadata);
    const known = this.#objects.get(key);
    if (known?.metadata.uid !== object.metadata.uid) return;
    this.add(object);
  }

  remove(object: KubeObject): void {
    for (const listener of this.#deletionListeners) listener(object);
    this.evict(object);
  }

  /**
   * Replaces the objects of one namespace, or of all, with a full listing, of which only a part is held at a time. The
   * listing wins even where it is older, because resource versions go back when etcd is restored. The exception is a
   * response that came after the listing was requested, which was when `refreshCount` was `requestedAt`.
   */
  async replace(
    pages: AsyncIterable<KubeObject[]> | Iterable<KubeObject[]>,
    namespace?: string,
    requestedAt = this.#refreshCount,
  ): Promise<void> {
    for (const listener of this.#relistListeners) listener();
    const unlisted = new Set<string>();
    for (const [key, { metadata }] of this.#objects)
      if ((namespace ?? metadata.namespace) === metadata.namespace) unlisted.add(key);
    for await (const page of pages) {
      for (const object of page) {
        const key = keyOf(object.metadata);
        unlisted.delete(key);
        const known = this.#objects.get(key);
        if (known && this.#cameAfter(key, requestedAt) && isNewer(known, object)) continue;
        if (!isSameVersion(known, object)) this.#change(key, object);
      }
    }
    for (const key of unlisted)
      if (this.#objects.has(key) && !this.#cameAfter(key, requestedAt)) this.#change(key, undefined);
  }

  #cameAfter(key: string, requestedAt: number): boolean {
    const known = this.#objects.get(key);
    return known !== undefined && (this.#refreshedAt.get(known) ?? 0) > requestedAt;
  }

  #noteRefresh(key: string, before: Summary | undefined): void {
    const kept = this.#objects.get(key);
    if (kept && kept !== before) this.#refreshedAt.set(kept, ++this.#refreshCount);
  }

  #change(key: string, object: KubeObject | undefined, earlier?: Summary): void {
    const previous = this.#objects.get(key);
    const current =
      object && this.#summarize(object, earlier?.metadata.uid === object.metadata.uid ? earlier : undefined);
    if (current) this.#objects.set(key, current);
    else this.#objects.delete(key);
    for (const { index, valueOf } of this.#indexes.values())
      index.move(key, previous && valueOf(previous), current && valueOf(current));
    for (const listener of this.#listeners) listener(key, current, previous);
  }
}
