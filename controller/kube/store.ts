import { keyOf, type KubeObject } from './object.ts';

/**
 * A listener is called for each change. `current` is whole, and undefined for a deleted object. `previous` is what was
 * kept of the last version, and undefined for a new object.
 */
export type Listener = (key: string, current: KubeObject | undefined, previous: KubeObject | undefined) => void;

/** Returns what to keep of an object, with all its metadata. `earlier` is what was kept of an earlier version. */
export type Trim = (object: KubeObject, earlier: KubeObject | undefined) => KubeObject;

function isNewer(candidate: KubeObject, known: KubeObject): boolean {
  const [a, b] = [candidate.metadata.resourceVersion, known.metadata.resourceVersion];
  return a.length === b.length ? a > b : a.length > b.length;
}

/**
 * The last known version of each object of one kind. It may lag behind the API server, but never behind our own
 * writes. Anything that must not happen twice is guarded by a write that fails on a stale version, not by this.
 */
export class Store {
  readonly #objects = new Map<string, KubeObject>();
  readonly #listeners: Listener[] = [];
  readonly #trim: Trim;
  /** The `refreshCount` at which each version that came from one of our requests was stored. */
  readonly #refreshedAt = new WeakMap<KubeObject, number>();
  #refreshCount = 0;

  constructor(trim: Trim = (object) => object) {
    this.#trim = trim;
  }

  get refreshCount(): number {
    return this.#refreshCount;
  }

  subscribe(listener: Listener): void {
    this.#listeners.push(listener);
  }

  get(key: string): KubeObject | undefined {
    return this.#objects.get(key);
  }

  values(): KubeObject[] {
    return [...this.#objects.values()];
  }

  /** Stores a version from the watch, unless a later one is known. */
  observe(object: KubeObject): void {
    const key = keyOf(object.metadata);
    const known = this.#objects.get(key);
    if (!known || isNewer(object, known)) this.#change(key, object, known);
  }

  /** Stores the response to one of our requests. It never brings back an object that the watch has seen deleted. */
  refresh(object: KubeObject): void {
    const key = keyOf(object.metadata);
    const known = this.#objects.get(key);
    if (known?.metadata.uid !== object.metadata.uid) return;
    this.observe(object);
    const kept = this.#objects.get(key);
    if (kept && kept !== known) this.#refreshedAt.set(kept, ++this.#refreshCount);
  }

  remove({ metadata }: KubeObject): void {
    const key = keyOf(metadata);
    if (this.#objects.get(key)?.metadata.uid === metadata.uid) this.#change(key, undefined);
  }

  /**
   * Replaces the objects of one namespace, or of all, with a full listing, of which only a page is held at a time. The
   * listing wins even where it is older, because resource versions go back when etcd is restored. The exception is a
   * response that came after the listing was requested, which was when `refreshCount` was `requestedAt`.
   */
  async replace(
    pages: AsyncIterable<KubeObject[]> | Iterable<KubeObject[]>,
    namespace?: string,
    requestedAt = this.#refreshCount,
  ): Promise<void> {
    const unlisted = new Set<string>();
    for (const [key, { metadata }] of this.#objects)
      if ((namespace ?? metadata.namespace) === metadata.namespace) unlisted.add(key);
    for await (const page of pages) {
      for (const object of page) {
        const key = keyOf(object.metadata);
        unlisted.delete(key);
        const known = this.#objects.get(key);
        if (known && (this.#refreshedAt.get(known) ?? 0) > requestedAt && isNewer(known, object)) continue;
        if (known?.metadata.resourceVersion !== object.metadata.resourceVersion) this.#change(key, object);
      }
    }
    for (const key of unlisted) if (this.#objects.has(key)) this.#change(key, undefined);
  }

  #change(key: string, current: KubeObject | undefined, earlier?: KubeObject): void {
    const previous = this.#objects.get(key);
    if (current) this.#objects.set(key, this.#trim(current, earlier));
    else this.#objects.delete(key);
    for (const listener of this.#listeners) listener(key, current, previous);
  }
}
