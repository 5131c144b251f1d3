import { z } from 'zod';
import { invalid, quoted, Refusal } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import { withoutNulls } from '../../../spark/without-nulls.ts';
import { decodeText } from '../../../text/decode.ts';
import { messageOf } from '../../../text/error-message.ts';
import { describeIssues } from '../../../text/schema-issues.ts';
import { roleKey } from '../names.ts';

const strings = z.record(z.string(), z.string()).optional();
const items = z.array(z.unknown()).optional();

const taskSchema = z.looseObject({
  Name: z.string().default(''),
  Driver: z.string().optional(),
  Meta: strings,
  Env: strings,
  Config: z.record(z.string(), z.unknown()).optional(),
  Resources: z
    .looseObject({
      CPU: z.number().optional(),
      Cores: z.number().optional(),
      MemoryMB: z.number().optional(),
      Networks: items,
    })
    .optional(),
  LogConfig: z.looseObject({ MaxFiles: z.number().optional(), MaxFileSizeMB: z.number().optional() }).optional(),
  Templates: items,
  Artifacts: items,
  Services: items,
});
export type TemplateTask = z.infer<typeof taskSchema>;

const groupSchema = z.looseObject({
  Meta: z.record(z.string(), z.string()).nullish(),
  Name: z.string().default(''),
  Tasks: z.array(taskSchema).default([]),
  Networks: z.array(z.looseObject({ Mode: z.string().optional(), DynamicPorts: items })).optional(),
  EphemeralDisk: z.looseObject({ SizeMB: z.number().optional() }).optional(),
  Constraints: items,
});
export type TemplateGroup = z.infer<typeof groupSchema>;

const jobSchema = z.looseObject({
  Type: z.string().optional(),
  Region: z.string().optional(),
  Namespace: z.string().optional(),
  NodePool: z.string().optional(),
  Priority: z.number().optional(),
  Datacenters: z.array(z.string()).optional(),
  Meta: strings,
  TaskGroups: z.array(groupSchema).default([]),
});

export type TaskRole = 'driver' | 'executor' | 'shuffle';

/** A job template, split by role. For a plan without a template, every part is empty. */
export interface Template {
  field: string;
  job: z.infer<typeof jobSchema>;
  groups: Record<'driver' | 'executor', TemplateGroup | undefined>;
  tasks: Partial<Record<TaskRole, TemplateTask>>;
  otherGroups: TemplateGroup[];
}

const largestTemplate = 256 * 1024;

export const roleOf = (task: TemplateTask): string | undefined => task.Meta?.[roleKey];

function splitByRole(job: Template['job'], field: string): Template {
  const template: Template = {
    field,
    job,
    groups: { driver: undefined, executor: undefined },
    tasks: {},
    otherGroups: [],
  };
  const placed = job.TaskGroups.flatMap((group) => group.Tasks.map((task) => ({ group, task, role: roleOf(task) })));
  for (const { group, task, role } of placed) {
    if (role === undefined) continue;
    if (role !== 'driver' && role !== 'executor' && role !== 'shuffle') {
      throw invalid(
        field,
        `task ${quoted(task.Name)} has the role ${quoted(role)}. Choose from driver, executor and shuffle.`,
      );
    }
    const other = template.tasks[role];
    if (other)
      throw invalid(
        field,
        `the tasks ${quoted(other.Name)} and ${quoted(task.Name)} both have the role ${role}. Give it to one.`,
      );
    const side = role === 'driver' ? 'driver' : 'executor';
    if ((template.groups[side] ?? group) !== group)
      throw invalid(field, 'the executor and shuffle tasks must be in one group.');
    template.tasks[role] = task;
    template.groups[side] = group;
  }
  const { driver, executor } = template.groups;
  if (driver && driver === executor)
    throw invalid(field, `group ${quoted(driver.Name)} holds the driver and the executor. Give each a group.`);
  return { ...template, otherGroups: job.TaskGroups.filter((group) => group !== driver && group !== executor) };
}

/** Parses a JSON job template, with or without the `Job` wrapper of Nomad's API. */
export function parseJson({ value, field }: Setting): unknown {
  try {
    const json: unknown = JSON.parse(value);
    return z.object({ Job: z.looseObject({}) }).safeParse(json).data?.Job ?? json;
  } catch (error) {
    throw invalid(field, `it is not valid JSON: ${messageOf(error)}`);
  }
}

function textOf({ settings, workspace, nomadTemplate }: RunPlan): Setting | undefined {
  const file = settings.get('spark.nomad.job.template');
  if (nomadTemplate || !file)
    return nomadTemplate && { ...nomadTemplate, value: nomadTemplate.value.replace(/^\uFEFF/, '') };
  const { content } = workspace.file(file.value.trim().replace(/^file:/, ''), file.field);
  if (content.length > largestTemplate) throw invalid(file.field, 'a job template may have 256 KiB at most.');
  return { value: decodeText(content), field: file.field };
}

/** Undefined if the plan has no template. Throws a Refusal if the target allows none. */
export function templateTextOf(plan: RunPlan): Setting | undefined {
  const text = textOf(plan);
  if (text && !plan.target.spec.policy?.jobTemplates) {
    throw new Refusal(
      'PolicyViolation',
      `${text.field}: target "${plan.target.name}" does not allow job templates. Its policy.jobTemplates would.`,
    );
  }
  return text;
}

export const emptyTemplate = (): Template => splitByRole({ TaskGroups: [] }, '');

/** A task or group without a name gets that of its role, as it did from the Nomad fork of Spark. */
function fillInNames({ TaskGroups }: Template['job'], field: string): void {
  for (const group of TaskGroups) {
    for (const task of group.Tasks) task.Name ||= roleOf(task) ?? '';
    group.Name ||= group.Tasks.map(roleOf).find(Boolean)?.replace('shuffle', 'executor') ?? '';
    if ([group, ...group.Tasks].some(({ Name }) => Name === ''))
      throw invalid(field, 'a task or group that has no role needs a Name.');
  }
}

/** `written` is the job as parsed from JSON or HCL. */
export function templateOf(written: unknown, field: string): Template {
  const parsed = jobSchema.safeParse(withoutNulls(written, field));
  if (!parsed.success) throw invalid(field, describeIssues(parsed.error));
  const job = parsed.data;
  const unsupportedField =
    ['Periodic', 'ParameterizedJob', 'Multiregion'].find((name) => name in job) ??
    ((job.Type ?? 'batch') === 'batch' ? undefined : 'Type');
  if (unsupportedField)
    throw invalid(field, `a run is one batch job, so the template's ${unsupportedField} cannot be kept. Remove it.`);
  fillInNames(job, field);
  return splitByRole(job, field);
}
