import { annotations } from '../../api/meta.ts';
import { scheduledSparkApplications, scheduleSchema } from '../../api/schedule.ts';
import { connectAsCaller, type CallerFlags } from '../credentials/kubernetes.ts';
import { awaitTriggered } from '../triggering.ts';

/** Asks the operator rather than making the run itself, so that the schedule's concurrency policy holds. */
export async function trigger(reference: string, flags: CallerFlags): Promise<void> {
  const { client, namespace } = connectAsCaller(flags);
  const name = { namespace, name: reference.replace(/^scheduledsparkapp[a-z.]*\//i, '') };
  const object = await client.get(scheduledSparkApplications, name);
  const { scheduleState, reason } = object ? scheduleSchema.parse(object).status : {};
  // The request would stand, and start a run whenever the schedule is mended.
  if (scheduleState === 'FailedValidation') throw new Error(`No run was started. Mend the schedule first. ${reason}`);
  const time = new Date().toISOString();
  await client.merge(scheduledSparkApplications, name, { metadata: { annotations: { [annotations.trigger]: time } } });
  console.log(`sparkapplication.outrigger.dev/${await awaitTriggered(client, name, { time, seconds: 60 })} created`);
}
