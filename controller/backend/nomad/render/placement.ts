import type { NomadTarget } from '../../../api/nomad.ts';
import { invalid, quoted, Refusal } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import type { TaskRole, Template } from './template.ts';

/** Where and how a run's tasks are placed. A property wins over the template, and that over the target. */
export interface Placement {
  namespace: string;
  region: string | undefined;
  datacenters: string[];
  nodePool: string | undefined;
  priority: number;
}

function allow(plan: RunPlan, what: string, { value, field }: Setting, allowed: string[]): string {
  if (allowed.includes(value)) return value;
  const wayOut = allowed.length > 0 ? `Choose from ${[...new Set(allowed)].join(', ')}.` : 'Remove it.';
  throw new Refusal(
    'PolicyViolation',
    `${field}: target "${plan.target.name}" does not allow the ${what} ${quoted(value)}. ${wayOut}`,
  );
}

function propertyOrTemplate(
  { settings }: RunPlan,
  name: string,
  fromTemplate: string | undefined,
  { field }: Template,
): Setting | undefined {
  const value = settings.text(name);
  if (value !== undefined) return { value, field: settings.fieldOf(name) };
  return fromTemplate ? { value: fromTemplate, field } : undefined;
}

export function placementOf(plan: RunPlan, target: NomadTarget, template: Template): Placement {
  const { settings } = plan;
  const { nomadNamespaces = [], nomadRegions = [] } = plan.target.spec.policy ?? {};
  const { job, field } = template;
  const own = target.namespace ?? 'default';
  const namespace = propertyOrTemplate(plan, 'spark.nomad.namespace', job.Namespace, template);
  const region = propertyOrTemplate(plan, 'spark.nomad.region', job.Region, template);
  if (job.NodePool && target.nodePool) allow(plan, 'node pool', { value: job.NodePool, field }, [target.nodePool]);
  const datacenters = settings.list('spark.nomad.datacenters');
  return {
    namespace: namespace ? allow(plan, 'Nomad namespace', namespace, [own, ...nomadNamespaces]) : own,
    region: region ? allow(plan, 'region', region, [target.region ?? [], nomadRegions].flat()) : target.region,
    datacenters: datacenters.length > 0 ? datacenters : (job.Datacenters ?? target.datacenters ?? ['*']),
    nodePool: target.nodePool ?? job.NodePool,
    priority: settings.integer('spark.nomad.priority', 1) ?? job.Priority ?? 40,
  };
}

const allowDriver = (plan: RunPlan, driver: Setting): string =>
  allow(plan, 'task driver', driver, plan.target.spec.policy?.drivers ?? ['exec', 'docker']);

/** The Nomad task driver of a task, and its image if that driver is docker. */
export interface Runtime {
  driver: string;
  image: string | undefined;
}

export function runtimeOf(plan: RunPlan, template: Template, role: TaskRole): Runtime {
  const task = template.tasks[role];
  const written = task?.Config?.['image'];
  const image =
    propertyOrTemplate(plan, 'spark.nomad.dockerImage', typeof written === 'string' ? written : undefined, template) ??
    (plan.spark.image ? { value: plan.spark.image, field: 'spec.sparkVersion' } : undefined);
  if (image && !/^\w[-\w.:/@]*$/.test(image.value))
    throw invalid(image.field, `${quoted(image.value)} is not the name of an image.`);
  const fallback = image ? { value: 'docker', field: image.field } : { value: 'exec', field: 'spec.nomad.taskDriver' };
  const driver = propertyOrTemplate(plan, 'spark.nomad.taskDriver', task?.Driver, template) ?? fallback;
  allowDriver(plan, driver);
  if (!['exec', 'docker', 'raw_exec'].includes(driver.value))
    throw invalid(driver.field, `Spark runs under exec, docker or raw_exec, not ${quoted(driver.value)}.`);
  if (driver.value === 'docker' && !image) throw invalid(driver.field, 'docker needs an image. Set spec.image.');
  return { driver: driver.value, image: driver.value === 'docker' ? image?.value : undefined };
}

/** The template's own tasks may use only the task drivers that the target allows for Spark's. */
export function checkOtherTasks(plan: RunPlan, { job, tasks, field }: Template): void {
  for (const task of job.TaskGroups.flatMap(({ Tasks }) => Tasks)) {
    if (Object.values(tasks).includes(task)) continue;
    if (!task.Driver) throw invalid(field, `task ${quoted(task.Name)} has neither a role nor a driver.`);
    allowDriver(plan, { value: task.Driver, field });
  }
}
