import { isDeepStrictEqual } from 'node:util';
import { formatTime } from '../../../controller/api/meta.ts';
import { StaleError } from '../../../controller/clients/kube/errors.ts';
import type { VirtualClock } from './virtual-clock.ts';

const copy = (value) => JSON.parse(JSON.stringify(value));

/** One stored object, with versions, generations and finalizers, for tests on virtual time. It validates nothing. */
export class ModelObject {
  /** Undefined once it is gone. */
  current;
  writes = 0;
  /** Called with each version that is stored, which may be the last. */
  onChange = (_stored, _isGone: boolean) => {};
  readonly #clock: VirtualClock;
  #revision = 1;

  constructor(clock: VirtualClock, spec: object, metadata = {}) {
    this.#clock = clock;
    const creationTimestamp = formatTime(clock.now());
    this.current = copy({
      metadata: {
        name: 'job',
        namespace: 'etl',
        uid: 'uid',
        resourceVersion: '1',
        generation: 1,
        creationTimestamp,
        ...metadata,
      },
      spec,
      status: { observedGeneration: -1 },
    });
  }

  /** Returns whether that changed anything. */
  edit(change: object) {
    if (!this.current) return false;
    const spec = copy({ ...this.current.spec, ...change });
    if (isDeepStrictEqual(spec, this.current.spec)) return false;
    this.#store({ spec }, { generation: this.current.metadata.generation + 1 });
    return true;
  }

  setMetadata(metadata: object) {
    return this.#store({}, metadata);
  }

  delete() {
    if (this.current && !this.current.metadata.deletionTimestamp)
      this.#store({}, { deletionTimestamp: formatTime(this.#clock.now()) });
  }

  setStatus(seen, status: object) {
    return isDeepStrictEqual(seen.status, copy(status))
      ? undefined
      : this.#guarded(seen).#store({ status: copy(status) }, {});
  }

  setFinalizer(seen, name: string, wanted: boolean) {
    return (seen.metadata.finalizers ?? []).includes(name) === wanted
      ? undefined
      : this.#guarded(seen).#store({}, { finalizers: wanted ? [name] : [] });
  }

  #guarded(seen) {
    if (seen.metadata.resourceVersion !== this.current?.metadata.resourceVersion) throw new StaleError('stale');
    this.writes += 1;
    return this;
  }

  #store(change: object, metadata: object) {
    const resourceVersion = String(++this.#revision);
    const stored = { ...this.current, ...change, metadata: { ...this.current.metadata, ...metadata, resourceVersion } };
    this.current = stored.metadata.deletionTimestamp && !stored.metadata.finalizers?.length ? undefined : stored;
    this.onChange(stored, !this.current);
    return stored;
  }
}
