import { z } from 'zod';
import { findCondition, stampConditions } from '../../api/conditions.ts';
import { conditionsSchema, type ResourceType } from '../../api/meta.ts';
import { redactPatterns } from '../../telemetry/redaction.ts';
import { messageOf } from '../../text/error-message.ts';
import { keepStart } from '../../text/truncate.ts';
import type { KubeClient } from './client.ts';
import type { Clock } from './clock.ts';
import { KubeError } from './errors.ts';
import type { EventRecorder } from './events.ts';
import type { Kept, Store } from './store.ts';

export interface FailureReporterOptions {
  client: Pick<KubeClient, 'get' | 'patch'>;
  type: ResourceType;
  store: Pick<Store<Kept>, 'refresh'>;
  events: Pick<EventRecorder, 'record'>;
  clock: Clock;
}

/** A passing fault should not rewrite the object, and then rewrite it back. */
const failuresBeforeReport = 3;

const storedSchema = z.object({ conditions: conditionsSchema.default([]) }).catch({ conditions: [] });

/**
 * Tells an object's owner that its passes keep failing, by an Event and the condition `Synced`. The next pass that writes
 * status drops the condition. The rest of status is left alone, as it may be what cannot be read.
 */
export async function reportFailure(
  { client, type, store, events, clock }: FailureReporterOptions,
  { metadata }: Kept,
  { error, failures }: { error: unknown; failures: number },
): Promise<void> {
  const isApiServerAway = error instanceof KubeError && error.status === undefined;
  if (failures < failuresBeforeReport || isApiServerAway) return;
  const cause = { reason: 'ReconcileError', message: keepStart(redactPatterns(messageOf(error)), 900) };
  // The Event arrives even if the fault is that status cannot be written.
  if (failures === failuresBeforeReport) events.record(type, metadata, { type: 'Warning', ...cause });
  const object = await client.get(type, metadata);
  if (object?.metadata.uid !== metadata.uid) return;
  const { conditions: previous } = storedSchema.parse(object['status']);
  if (findCondition(previous, 'Synced')?.message === cause.message) return;
  const { generation = 0, resourceVersion } = object.metadata;
  const conditions = [
    ...previous.filter((condition) => condition.type !== 'Synced'),
    ...stampConditions([{ type: 'Synced', holds: false, ...cause }], { previous, generation, now: clock.now() }),
  ];
  const changes = [
    { op: 'replace', path: '/metadata/resourceVersion', value: resourceVersion },
    { op: 'add', path: '/status/conditions', value: conditions },
  ] as const;
  store.refresh(await client.patch(type, metadata, [...changes], 'status'));
}
