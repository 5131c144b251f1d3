/** Keys in the order of their arrival. */
export class KeySet extends Set<string> {
  // A new iterator would step over every key that has been deleted. This one also sees the keys that are added later.
  // It holds on to the set's old tables until it moves, so a standby replica, which takes no keys, must not have one.
  #cursor: Iterator<string, undefined> | undefined;

  shift(): string | undefined {
    const key = this.size > 0 ? (this.#cursor ??= this.values()).next().value : undefined;
    if (key !== undefined) this.delete(key);
    return key;
  }
}

/** Empty for an object that is in no namespace. */
export const namespaceOf = (key: string): string => key.slice(0, Math.max(key.indexOf('/'), 0));

/** Keys whose namespaces take turns. Those of one namespace stay in the order of their arrival. */
export class Turns {
  /** The namespace that is next comes first. None is empty. */
  readonly #byNamespace = new Map<string, KeySet>();

  add(key: string): void {
    const namespace = namespaceOf(key);
    this.#byNamespace.set(namespace, (this.#byNamespace.get(namespace) ?? new KeySet()).add(key));
  }

  delete(key: string): boolean {
    const keys = this.#byNamespace.get(namespaceOf(key));
    const wasThere = keys?.delete(key) ?? false;
    if (keys?.size === 0) this.#byNamespace.delete(namespaceOf(key));
    return wasThere;
  }

  /** Takes a key of the first namespace that `mayGo`, which then goes to the back. */
  shift(mayGo: (namespace: string) => boolean = () => true): string | undefined {
    for (const [namespace, keys] of this.#byNamespace) {
      if (!mayGo(namespace)) continue;
      const key = keys.shift();
      this.#byNamespace.delete(namespace);
      if (keys.size > 0) this.#byNamespace.set(namespace, keys);
      return key;
    }
    return undefined;
  }
}
