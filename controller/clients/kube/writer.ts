import { isDeepStrictEqual } from 'node:util';
import type { Metadata, ResourceType } from '../../api/meta.ts';
import type { KubeClient, PatchOperation } from './client.ts';
import { hasStatus, StaleError } from './errors.ts';
import type { KubeObject } from './object.ts';
import type { SharedLimit } from './shared-limit.ts';
import type { Kept, Store } from './store.ts';
import { isOwnFinalizer } from './summary.ts';

/** An object as its caller last saw it: whole, or a summary that has its whole status. */
export interface Seen {
  metadata: Metadata & { hasOtherFinalizers?: true; bytes?: number };
  status?: unknown;
}

export type WrittenStore = Pick<Store<Kept>, 'refresh' | 'evict'>;

const largeObject = 256 * 1024;

/** Whether two versions agree in everything that a decision rests on. Labels and annotations may differ. */
function hasSameDecisionInputs(a: Seen, b: Seen): boolean {
  const basis = ({ metadata, status }: Seen): unknown[] => [
    metadata.uid,
    metadata.generation,
    metadata.deletionTimestamp,
    metadata.finalizers?.filter(isOwnFinalizer) ?? [],
    status,
  ];
  return isDeepStrictEqual(basis(a), basis(b));
}

/**
 * Makes every write of status and finalizers. A write throws a StaleError if the spec, status, finalizers or deletion
 * timestamp have changed since the caller read the object.
 */
export class Writer {
  readonly #client: KubeClient;
  readonly #type: ResourceType;
  readonly #store: WrittenStore;
  readonly #turns: SharedLimit | undefined;

  /** `turns` limits the writes that are under way at once. */
  constructor(client: KubeClient, type: ResourceType, store: WrittenStore, turns?: SharedLimit) {
    this.#turns = turns;
    this.#client = client;
    this.#type = type;
    this.#store = store;
  }

  /** Returns the object as stored, or undefined if the status is unchanged. */
  async setStatus(object: Seen, status: object): Promise<KubeObject | undefined> {
    const value: unknown = JSON.parse(JSON.stringify(status));
    if (isDeepStrictEqual(object.status, value)) return undefined;
    const change = (): PatchOperation => ({ op: 'add', path: '/status', value });
    return this.#inTurn(object, () => this.#patch(object, change, 'status'));
  }

  /** Returns the object as stored, or undefined if it is as wanted already. */
  async setFinalizer(object: Seen, finalizer: string, wanted: boolean): Promise<KubeObject | undefined> {
    if ((object.metadata.finalizers ?? []).includes(finalizer) === wanted) return undefined;
    const change = ({ finalizers = [] }: Metadata): PatchOperation => {
      const value = wanted ? [...finalizers, finalizer] : finalizers.filter((name) => name !== finalizer);
      return { op: 'add', path: '/metadata/finalizers', value };
    };
    const base = object.metadata.hasOtherFinalizers ? await this.readWhole(object) : object;
    return this.#inTurn(object, () => this.#patch(base, change));
  }

  /** Reads the object that a store has a summary of. Throws a StaleError if it has changed meanwhile. */
  async readWhole(object: Kept): Promise<KubeObject> {
    const { metadata } = object;
    const whole = await this.#client.get(this.#type, metadata);
    if (whole?.metadata.uid === metadata.uid && whole.metadata.resourceVersion === metadata.resourceVersion)
      return whole;
    this.#learn(object, whole);
    throw new StaleError(`${this.#type.kind} ${metadata.name} has changed`);
  }

  /** Deletes the object unless it has changed. */
  async delete({ metadata }: Kept): Promise<void> {
    await this.#client.delete(this.#type, metadata).catch((error: unknown) => {
      throw hasStatus(error, 409) ? new StaleError(`${this.#type.kind} ${metadata.name} has changed`) : error;
    });
  }

  #learn(cached: Kept, found: KubeObject | undefined): void {
    if (found) this.#store.refresh(found);
    else this.#store.evict(cached);
  }

  /** A large object costs the API server as much as several small ones. */
  #inTurn({ metadata }: Seen, write: () => Promise<KubeObject>): Promise<KubeObject> {
    const { namespace = '', bytes = 0 } = metadata;
    return this.#turns?.during({ namespace, amount: bytes > largeObject ? 3 : 1 }, write) ?? write();
  }

  async #patch(
    object: Seen,
    change: (metadata: Metadata) => PatchOperation,
    subresource?: 'status',
  ): Promise<KubeObject> {
    let base: Seen | undefined = object;
    for (let tries = 0; base && tries < 5 && hasSameDecisionInputs(object, base); tries++) {
      const { metadata } = base;
      const guard = { op: 'replace', path: '/metadata/resourceVersion', value: metadata.resourceVersion } as const;
      try {
        const written = await this.#client.patch(this.#type, metadata, [guard, change(metadata)], subresource);
        this.#store.refresh(written);
        return written;
      } catch (error) {
        if (!hasStatus(error, 404, 409)) throw error;
      }
      const found = await this.#client.get(this.#type, object.metadata);
      this.#learn(object, found);
      base = found;
    }
    throw new StaleError(`${this.#type.kind} ${object.metadata.name} has changed`);
  }
}
