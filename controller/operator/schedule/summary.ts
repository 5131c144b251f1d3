import { z } from 'zod';
import { applicationFields } from '../../api/application-spec.ts';
import { scheduleSchema, scheduleSpecSchema, type ScheduleSpec, type ScheduleStatus } from '../../api/schedule.ts';
import type { KubeObject } from '../../clients/kube/object.ts';
import { summarizeMetadata, type MetadataSummary, type Unreadable } from '../../clients/kube/summary.ts';
import { describeIssues } from '../../text/schema-issues.ts';
import { keepStart } from '../../text/truncate.ts';

/** A schedule's spec, less what only the making of a run needs. */
export type Timing = Omit<ScheduleSpec, 'template' | 'runMetadata'>;

/** What the operator's cache keeps of a schedule. */
export interface ActiveSchedule {
  kind: 'active';
  metadata: MetadataSummary;
  target: string | undefined;
  timing: Timing | { problem: string };
  status: ScheduleStatus;
}

export type ScheduleSummary = ActiveSchedule | (Unreadable & Pick<ActiveSchedule, 'target'>);

const placementSchema = z.object({ template: z.object({ target: applicationFields.shape.target }) });

function timingOf(written: unknown): ActiveSchedule['timing'] {
  const { data: spec, error } = scheduleSpecSchema.safeParse(written);
  if (!spec) return { problem: keepStart(describeIssues(error, ['spec']), 1024) };
  const { template: _template, runMetadata: _runMetadata, ...timing } = spec;
  return timing;
}

export function summarizeSchedule(object: KubeObject, earlier: ScheduleSummary | undefined): ScheduleSummary {
  const metadata = summarizeMetadata(object);
  const target = placementSchema.safeParse(object['spec']).data?.template.target;
  const { data: status, error } = scheduleSchema.shape.status.safeParse(object['status']);
  if (!status) return { kind: 'unreadable', metadata, target, problem: describeIssues(error, ['status']) };
  const isSameSpec = earlier?.kind === 'active' && earlier.metadata.generation === metadata.generation;
  return { kind: 'active', metadata, target, timing: isSameSpec ? earlier.timing : timingOf(object['spec']), status };
}
