import type { Metadata } from '../../api/meta.ts';
import { matchesSelector, type Selector } from '../../api/selector.ts';
import { selectTarget } from '../../api/target-selection.ts';
import type { Store } from '../../clients/kube/store.ts';

export interface ShardOptions {
  /** A namespace is served if it is listed here or matches `namespaceSelector`. With neither set, all are served. */
  namespaces: string[];
  namespaceSelector: Selector | undefined;
  targetSelector: Selector | undefined;
}

/** The targets and namespaces that one operator handles. An application or schedule is in its target's shard. */
export class Shard {
  /** The namespaces to list and watch. An undefined entry means all namespaces. */
  readonly scopes: (string | undefined)[];
  readonly #options: ShardOptions;
  readonly #stores: Record<'targets' | 'namespaces', Store>;

  /** `stores.namespaces` needs to be filled only if there is a namespace selector. */
  constructor(options: ShardOptions, stores: Record<'targets' | 'namespaces', Store>) {
    this.#options = options;
    this.#stores = stores;
    this.scopes = options.namespaceSelector || options.namespaces.length === 0 ? [undefined] : options.namespaces;
  }

  hasTarget({ labels }: Pick<Metadata, 'labels'>): boolean {
    return matchesSelector(this.#options.targetSelector ?? {}, labels);
  }

  hasNamespace(name: string): boolean {
    const { namespaces, namespaceSelector } = this.#options;
    if (!namespaceSelector) return namespaces.length === 0 || namespaces.includes(name);
    const found = this.#stores.namespaces.get(name);
    return (
      namespaces.includes(name) || (found !== undefined && matchesSelector(namespaceSelector, found.metadata.labels))
    );
  }

  /**
   * Whether this operator handles the objects that name this target (undefined for the default). If the target is
   * missing, every operator does, so that at least one reports it; they all write the same status.
   */
  hasWorkFor(target: string | undefined): boolean {
    if (!this.#options.targetSelector) return true;
    const selected = selectTarget(this.#stores.targets.values(), target);
    return !('metadata' in selected) || this.hasTarget(selected.metadata);
  }
}
