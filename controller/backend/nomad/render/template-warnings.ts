import { z } from 'zod';
import { quoted } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { Template } from './template.ts';

const placementSchema = z.object({
  Spreads: z.array(z.unknown()).catch([]),
  Constraints: z.array(z.object({ Operand: z.string().catch('') })).catch([]),
});

/** The rules of a job or group that count allocations, which Nomad does within one job only. */
function countingRules(holder: object | undefined): string[] {
  const { Spreads, Constraints } = placementSchema.parse(holder ?? {});
  const distinct = Constraints.map(({ Operand }) => Operand).filter((name) => /^distinct_(hosts|property)$/.test(name));
  return [...(Spreads.length > 0 ? ['spread'] : []), ...distinct];
}

/** Says which parts of a template have no effect. */
export function templateWarnings({ client }: RunPlan, { job, groups, tasks, field, otherGroups }: Template): string[] {
  const dropped = client
    ? otherGroups.map(({ Name }) => `group ${quoted(Name)} has no effect: it would run beside the driver.`)
    : [];
  const ofTasks = Object.values(tasks).flatMap(({ Name, Config, Resources }) => [
    ...(Config && ('command' in Config || 'args' in Config)
      ? [`the command of task ${quoted(Name)} is replaced by Spark's.`]
      : []),
    ...(Resources?.Networks?.length
      ? [`the network of task ${quoted(Name)} has no effect: Nomad no longer schedules by bandwidth.`]
      : []),
  ]);
  const ofExecutors = [...new Set([job, groups.executor].flatMap(countingRules))].map(
    (rule) =>
      `${rule} does not part executors, since each is a job of its own. They are spread over nodes unless spark.nomad.executor.spread is false.`,
  );
  return [...dropped, ...ofTasks, ...ofExecutors].map((text) => `${field}: ${text}`);
}
