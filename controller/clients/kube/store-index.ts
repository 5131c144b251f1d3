/** The keys of a store's objects, by one value of each. */
export class StoreIndex {
  /** Most values have one key, and a set for each would double the index's size. */
  readonly #keys = new Map<string, string | Set<string>>();

  values(): string[] {
    return [...this.#keys.keys()];
  }

  keysOf(value: string): string[] {
    const keys = this.#keys.get(value) ?? [];
    return typeof keys === 'string' ? [keys] : [...keys];
  }

  count(value: string): number {
    const keys = this.#keys.get(value);
    return typeof keys === 'string' ? 1 : (keys?.size ?? 0);
  }

  /** Undefined stands for not being in the index. */
  move(key: string, from: string | undefined, to: string | undefined): void {
    if (from === to) return;
    if (from !== undefined) this.#remove(key, from);
    if (to !== undefined) this.#add(key, to);
  }

  #add(key: string, value: string): void {
    const keys = this.#keys.get(value);
    if (typeof keys === 'object') keys.add(key);
    else this.#keys.set(value, keys === undefined ? key : new Set([keys, key]));
  }

  #remove(key: string, value: string): void {
    const keys = this.#keys.get(value);
    if (typeof keys === 'object' && keys.size > 1) keys.delete(key);
    else this.#keys.delete(value);
  }
}
