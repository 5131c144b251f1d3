import { z } from 'zod';
import { invalid } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { checkLocks } from '../../../spark/policy/locked-conf.ts';
import { checkQuota, type Reservations } from '../../../spark/policy/quota.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import type { RenderedJobs } from './request.ts';
import type { Template } from './template.ts';

// These checks enforce the rules of a target's policy that a job template could otherwise get round.

/** Checks a template's values against the target's locked properties. A value counts only where no property is set. */
export function checkTemplateLocks({ target, settings }: RunPlan, { job, tasks, field }: Template): void {
  const ofTasks = Object.entries(tasks).flatMap(
    ([role, { Driver, Config, Resources, LogConfig }]): [string, unknown][] => [
      ['spark.nomad.taskDriver', Driver],
      ['spark.nomad.dockerImage', Config?.['image']],
      [`spark.nomad.${role}.cpu`, Resources?.CPU || Resources?.Cores],
      [role === 'shuffle' ? 'spark.nomad.shuffle.memory' : `spark.${role}.memory`, Resources?.MemoryMB],
      [`spark.nomad.${role}.logMaxFiles`, LogConfig?.MaxFiles],
      [`spark.nomad.${role}.logMaxFileSize`, LogConfig?.MaxFileSizeMB],
    ],
  );
  const ofJob = Object.entries({
    namespace: job.Namespace,
    region: job.Region,
    datacenters: job.Datacenters,
    priority: job.Priority,
  });
  const given = [...ofJob.map(([name, value]): [string, unknown] => [`spark.nomad.${name}`, value]), ...ofTasks];
  checkLocks(
    target,
    given.flatMap(([name, value]): [string, Setting][] =>
      value && !settings.get(name) ? [[name, { value: JSON.stringify(value), field }]] : [],
    ),
  );
}

/** An amount that falls back to Nomad's own default, which Nomad also uses in place of a 0. */
const amount = (fallback: number): z.ZodType<number> => z.number().positive().catch(fallback).default(fallback);
const resourcesSchema = z.object({ CPU: amount(100), Cores: amount(0), MemoryMB: amount(300), MemoryMaxMB: amount(0) });
const jobSchema = z.object({
  TaskGroups: z.array(
    z.object({
      Count: amount(1),
      Tasks: z.array(z.object({ Resources: z.preprocess((given) => given ?? {}, resourcesSchema) })),
    }),
  ),
});

function reservationsOf(job: object): Required<Reservations> {
  const total = { cores: 0, memory: 0, cpu: 0 };
  for (const { Count, Tasks } of jobSchema.parse(job).TaskGroups) {
    for (const { Resources } of Tasks) {
      total.cores += Count * Resources.Cores;
      total.cpu += Count * Resources.CPU;
      total.memory += Count * Math.max(Resources.MemoryMB, Resources.MemoryMaxMB);
    }
  }
  return total;
}

/** Checks the rendered jobs against the target's `maxResources`, counting every task and group of a template. */
export function checkJobSizes(plan: RunPlan, { field }: Template, { driverJob, executorJob }: RenderedJobs): void {
  const quota = plan.target.spec.policy?.maxResources;
  if (!quota) return;
  const driver = reservationsOf(driverJob ?? { TaskGroups: [] });
  const executor = reservationsOf(executorJob);
  if (quota.cpu !== undefined && driver.cores + executor.cores > 0)
    throw invalid(
      field,
      `whole cores cannot be held against the policy.maxResources.cpu of target "${plan.target.name}". Reserve MHz.`,
    );
  checkQuota(plan, driver, executor);
}
