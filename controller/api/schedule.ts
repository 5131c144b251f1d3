import { z } from 'zod';
import { applicationSpecSchema } from './application-spec.ts';
import { conditionColumn, type ResourceDefinition } from './definition.ts';
import { seconds } from './fields.ts';
import { apiVersion, conditionsSchema, metadataSchema, observedGeneration, timestamp } from './meta.ts';
import { withRules } from './rules.ts';

const macro = '@(yearly|annually|monthly|weekly|daily|midnight|hourly)';
const every = String.raw`@every +([0-9]+(\.[0-9]+)?[hms])+`;
const field = '[-0-9A-Za-z*?/,#]+';
const expression = new RegExp(`^ *((CRON_)?TZ=[^ ]+ +)?(${macro}|${every}|${field}( +${field}){4}) *$`);

const historyLimit = z.int().min(0).max(1000).optional();
const strings = z.record(z.string(), z.string()).optional();

const fields = z.strictObject({
  schedule: withRules(z.string().max(255), {
    cel: `self.matches(r'${expression.source.replaceAll(String.raw`\/`, '/')}')`,
    holds: (text) => expression.test(text),
    message:
      'must be five cron fields (minute, hour, day, month and weekday; none for seconds or the year), a word such as @daily, or @every 1h30m',
  }).describe('Five cron fields, `@daily` and the like, or `@every 1h30m`; `CRON_TZ=zone` may come first.'),
  timeZone: z.string().min(1).max(64).optional().describe('An IANA zone such as `Europe/Paris`. Default: UTC.'),
  template: applicationSpecSchema.describe('The spec of each run: that of a SparkApplication.'),
  runMetadata: z
    .strictObject({ labels: strings.describe('Labels.'), annotations: strings.describe('Annotations.') })
    .optional()
    .describe("Put on each run. The schedule's own labels and annotations are not."),
  concurrencyPolicy: z
    .enum(['Allow', 'Forbid', 'Replace'])
    .optional()
    .describe(
      'If an earlier run is unfinished at a tick: run beside it, skip the tick, or delete it first. Default: Allow.',
    ),
  startingDeadlineSeconds: seconds
    .optional()
    .describe('How late a tick may still start its run. Default: until the next tick.'),
  suspend: z.boolean().optional().describe('Lets no tick start a run. Runs that have started go on.'),
  successfulRunHistoryLimit: historyLimit.describe('How many completed runs to keep. Default: 1.'),
  failedRunHistoryLimit: historyLimit.describe('How many failed runs to keep. Default: 1.'),
});

export const scheduleSpecSchema = withRules(
  fields,
  {
    cel: "!(has(self.timeZone) && self.schedule.contains('TZ='))",
    holds: ({ timeZone, schedule }) => timeZone === undefined || !schedule.includes('TZ='),
    message: 'name the zone in timeZone or in the schedule, not both',
  },
  // Reading a time in an unknown zone is an error in CEL, and an error refuses the object.
  {
    cel: "!has(self.timeZone) || timestamp('2030-01-01T00:00:00Z').getHours(self.timeZone) >= 0",
    message: 'timeZone must be an IANA zone such as Europe/Paris',
  },
);
export type ScheduleSpec = z.infer<typeof scheduleSpecSchema>;

const names = z.array(z.string()).optional();

const scheduleStatusSchema = z.object({
  observedGeneration,
  conditions: conditionsSchema.optional().describe('Ready, Reconciling and Stalled.'),
  scheduleState: z.enum(['Scheduled', 'FailedValidation']).optional().describe('Whether the schedule can be used.'),
  reason: z.string().optional().describe('Why it cannot, or why the last tick started nothing.'),
  nextRun: timestamp.optional().describe('The next tick.'),
  lastRun: timestamp.optional().describe('The tick of the last run.'),
  lastRunName: z.string().optional().describe('The SparkApplication of the last run.'),
  activeRunNames: names.describe('Unfinished runs, newest first; at most 20.'),
  pastSuccessfulRunNames: names.describe('Completed runs that are kept, newest first; at most 20.'),
  pastFailedRunNames: names.describe('Failed runs that are kept, newest first; at most 20.'),
  blockedBy: z.string().optional().describe('The unfinished run for which the last tick was skipped.'),
  settledUntil: timestamp.optional().describe('No tick up to this time starts a run any more.'),
  timetable: z.string().optional().describe('The expression and zone that `settledUntil` speaks of.'),
  lastTrigger: z
    .object({
      time: z.string().describe('The value of the trigger annotation.'),
      runName: z.string().optional().describe('The run that it started, if it did.'),
    })
    .optional()
    .describe('The last request for a run out of turn.'),
});
export type ScheduleStatus = z.infer<typeof scheduleStatusSchema>;

export const scheduledSparkApplications: ResourceDefinition = {
  apiVersion,
  kind: 'ScheduledSparkApplication',
  plural: 'scheduledsparkapplications',
  shortNames: ['scheduledsparkapp'],
  scope: 'Namespaced',
  description:
    'Makes a SparkApplication at each tick of a schedule, and at most one for a tick. Its name has at most 52 characters.',
  maxNameLength: 52,
  spec: scheduleSpecSchema.describe('What to run, and when.'),
  status: scheduleStatusSchema.describe('What has run, and what is next.'),
  columns: [
    { name: 'Schedule', type: 'string', jsonPath: '.spec.schedule' },
    { name: 'TimeZone', type: 'string', jsonPath: '.spec.timeZone' },
    { name: 'Reason', type: 'string', jsonPath: conditionColumn('Ready', 'reason') },
    { name: 'Last Run', type: 'date', jsonPath: '.status.lastRun' },
    { name: 'Last Run Name', type: 'string', jsonPath: '.status.lastRunName' },
    { name: 'Next Run', type: 'string', jsonPath: '.status.nextRun' },
    { name: 'Age', type: 'date', jsonPath: '.metadata.creationTimestamp' },
    { name: 'Suspend', type: 'boolean', jsonPath: '.spec.suspend', priority: 1 },
  ],
};

export const scheduleSchema = z.object({
  metadata: metadataSchema.extend({ namespace: z.string(), creationTimestamp: z.string() }),
  spec: z.unknown().optional(),
  status: scheduleStatusSchema.prefault({}),
});
export type Schedule = z.infer<typeof scheduleSchema>;

export const endlessTickWarning =
  'spec.restartPolicy: under Always no run of a schedule ever finishes. Use OnFailure, or an application of its own.';
