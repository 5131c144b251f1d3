import type { CoreV1Event } from '@kubernetes/client-node';
import { formatTime, type Metadata, type ResourceType } from '../../api/meta.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import { keepStart } from '../../text/truncate.ts';
import type { KubeClient } from './client.ts';
import type { Clock } from './clock.ts';
import { events, keyOf, type AsJson } from './object.ts';
import { SharedLimit } from './shared-limit.ts';

export interface EventMessage {
  type: 'Normal' | 'Warning';
  reason: string;
  message: string;
}

/** Logs transitions and emits them as Events. Events are best effort: no pass waits for one or fails with it. */
export class EventRecorder {
  readonly #client: KubeClient;
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #backlog = new SharedLimit({ capacity: 6000, greed: 4 });
  readonly #senders = new SharedLimit({ capacity: 8 });
  readonly #unsent = new Set<Promise<unknown>>();

  constructor(client: KubeClient, clock: Clock, logger: Logger) {
    this.#client = client;
    this.#clock = clock;
    this.#logger = logger;
  }

  record({ apiVersion, kind }: ResourceType, { name, namespace, uid }: Metadata, eventMessage: EventMessage): void {
    const message = keepStart(eventMessage.message, 1024);
    const fields = { kind, key: keyOf({ name, namespace }), reason: eventMessage.reason, detail: message };
    this.#logger[eventMessage.type === 'Warning' ? 'warn' : 'info']('Transition', fields);
    const place = this.#backlog.tryTake(namespace ?? '', 1);
    if (!place) return;
    const time = formatTime(this.#clock.now());
    const event = {
      metadata: {
        generateName: `${name.slice(0, 50).replace(/(?<![.-])[.-]+$/, '')}-`,
        namespace: namespace ?? 'default',
      },
      involvedObject: { apiVersion, kind, name, namespace, uid },
      ...eventMessage,
      message,
      source: { component: 'outrigger' },
      firstTimestamp: time,
      lastTimestamp: time,
      count: 1,
    } satisfies AsJson<CoreV1Event>;
    const sending = this.#senders
      .during({ namespace: namespace ?? '', amount: 1 }, () => this.#client.create(events, event))
      .catch((error: unknown) => this.#logger.debug('An Event was not stored', { ...fields, error: messageOf(error) }))
      .finally(() => {
        place.lowerTo(0);
        this.#unsent.delete(sending);
      });
    this.#unsent.add(sending);
  }

  async flush(): Promise<void> {
    await Promise.all(this.#unsent);
  }
}
