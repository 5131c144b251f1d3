import type { ResourceType } from '../../api/meta.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import type { KubeClient, ListOptions } from './client.ts';
import { backoff, sleep, type Clock } from './clock.ts';
import { hasStatus, KubeError } from './errors.ts';
import { listInto } from './listing.ts';
import { isLaterVersion, type WatchedStore } from './store.ts';

// The server is asked to end each watch this soon, so that silence for any longer can only be a dead connection.
const timeoutSeconds = 25;
const silenceSeconds = timeoutSeconds + 5;
const reconnectBackoff = { first: 500, longest: 15_000 };
const healthyAfter = 10_000;
/** A watch is stuck after this long, which is far more than a list and a watch together can take. */
const stalledAfter = 600_000;

export interface WatchOptions {
  client: KubeClient;
  type: ResourceType;
  scope?: ListOptions;
  store: WatchedStore;
  clock: Clock;
  logger: Logger;
  onFailure?: (error: unknown) => void;
  /** Called each time that the server has accepted the watch. */
  onOpen?: () => void;
  /** An optional kind may be unknown to the API server, or forbidden to us. That is logged once, and is no failure. */
  isOptional?: boolean;
}

/** Keeps a store equal to the API server's objects of one kind: lists, watches from there, resumes, and lists again. */
export class Watch {
  /** Resolves once the store holds a first full listing. */
  readonly synced: Promise<void>;
  isSynced = false;
  readonly #options: WatchOptions;
  #markSynced = (): void => {};
  #resourceVersion: string | undefined;
  /** Whether the last watch ended before its time, as it does when the API server stops. */
  #wasCutShort = false;
  #isOpen = false;
  #connectingSince = performance.now();
  #fault: string | undefined = 'They have not been listed yet.';

  constructor(options: WatchOptions) {
    this.#options = { ...options, logger: options.logger.child({ kind: options.type.kind }) };
    this.synced = new Promise((resolve) => (this.#markSynced = resolve));
  }

  /** Why the store may be out of date. Undefined while the watch works. */
  get fault(): string | undefined {
    return this.#fault && `${this.#options.type.plural}: ${this.#fault}`;
  }

  /** A message if the watch has stopped reconnecting, which no API server failure explains. Otherwise undefined. */
  get stall(): string | undefined {
    return performance.now() - this.#connectingSince > stalledAfter
      ? `The watch of ${this.#options.type.plural} is stuck.`
      : undefined;
  }

  /** Runs until the signal aborts, whatever fails. */
  async run(signal: AbortSignal): Promise<void> {
    const { clock } = this.#options;
    for (let failures = 0; !signal.aborted;) {
      const began = clock.now().getTime();
      this.#connectingSince = performance.now();
      this.#isOpen = false;
      await this.#connect().catch((error: unknown) => {
        if (!signal.aborted) this.#noteFailure(error);
      });
      // A short connection counts as a failure however it ends, or a bad proxy would make us flood the server.
      failures = clock.now().getTime() - began < healthyAfter ? failures + 1 : 0;
      if (failures > 0) await sleep(clock, backoff(failures, reconnectBackoff), signal);
    }
  }

  /** Whether etcd has been restored to before our version. A watch from there would be accepted, and stay silent. */
  async #hasGoneBack(version: string): Promise<boolean> {
    const { client, type, scope = {}, logger } = this.#options;
    const { resourceVersion: current } = await client.head(type, { namespace: scope.namespace });
    if (!isLaterVersion(version, current)) return false;
    logger.warn('The API server has gone back to an older revision; listing again', { from: version, to: current });
    return true;
  }

  async #connect(): Promise<void> {
    const { client, type, scope = {}, store, clock, onOpen } = this.#options;
    if (this.#resourceVersion && this.#wasCutShort && (await this.#hasGoneBack(this.#resourceVersion)))
      this.#resourceVersion = undefined;
    this.#resourceVersion ??= await listInto(store, this.#options);
    this.isSynced = true;
    this.#markSynced();
    this.#wasCutShort = true;
    const endsAt = clock.now().getTime() + timeoutSeconds * 1000;
    const request = {
      resourceVersion: this.#resourceVersion,
      timeoutSeconds,
      silenceSeconds,
      onOpen: () => {
        this.#isOpen = true;
        this.#fault = undefined;
        onOpen?.();
      },
    };
    for await (const event of client.watch(type, scope, request)) {
      if (event.type === 'DELETED') store.remove(event.object);
      else if (event.type !== 'BOOKMARK') store.observe(event.object);
      this.#resourceVersion = event.object.metadata.resourceVersion;
    }
    this.#wasCutShort = clock.now().getTime() < endsAt;
  }

  #noteFailure(error: unknown): void {
    const { logger, onFailure, isOptional } = this.#options;
    if (isOptional && hasStatus(error, 403, 404)) {
      if (this.#fault !== error.message)
        logger.warn('This kind is not served until its CRD and rights are installed', { error: error.message });
      this.#fault = error.message;
      return;
    }
    onFailure?.(error);
    if (!hasStatus(error, 410)) this.#fault = messageOf(error);
    // 410: our version is too old. 504: it is too new, after a restore. An unreadable event would only come again.
    if (hasStatus(error, 410, 504) || !(error instanceof KubeError)) this.#resourceVersion = undefined;
    // An API server that was down may be back on a restored etcd, whose revision has overtaken ours by the time we ask.
    if (!this.#isOpen && !hasStatus(error, 401, 403, 429)) this.#resourceVersion = undefined;
    if (hasStatus(error, 410)) logger.info('The watch expired; listing again');
    else if (hasStatus(error, 404)) logger.error('The resource type is unknown to the API server; apply the CRDs');
    else logger.warn('The watch failed; trying again', { error: messageOf(error) });
  }
}
