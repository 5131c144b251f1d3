import { z } from 'zod';
import { timestamp } from './meta.ts';

export const failureSchema = z.object({
  reason: z.string().describe('Why, as one word from a documented list.'),
  exitCode: z.int().optional().describe("The exit code of the driver, or the cluster's own code for its end."),
  logTail: z.string().optional().describe("The last lines of the driver's log, with secrets masked."),
});

const outcomeSchema = z.object({
  result: z.enum(['Succeeded', 'Failed', 'Stopped']).describe('Stopped means that Outrigger ended it.'),
  message: z.string().optional().describe('The explanation of a failure.'),
  failure: failureSchema.optional().describe('Becomes `status.failure`.'),
  time: timestamp.describe('When it ended.'),
});
export type Outcome = z.infer<typeof outcomeSchema>;

const yarnRunSchema = z.object({
  stagingDirectory: z.string().describe("The HDFS folder with the run's own files."),
  reservedAt: timestamp.describe("When the id was issued, by the ResourceManager's clock."),
  driverContainer: z.string().optional().describe("The driver's container."),
  driverNode: z.string().optional().describe("The web address of the driver's NodeManager."),
});

export const runSchema = z.object({
  id: z.string().describe("The run's id on the cluster."),
  phase: z
    .enum(['Staging', 'Sending', 'Sent', 'Ending', 'Ended'])
    .describe('Each is stored before its work begins. Until Sending the cluster cannot have it; from Sent it did.'),
  target: z
    .object({
      name: z.string().describe('Its name.'),
      uid: z.string().describe('Its UID. Another target of the same name is not asked about this run.'),
    })
    .describe('The SparkTarget that it was sent through.'),
  addresses: z.array(z.string()).describe('The cluster that it was sent to.'),
  user: z.string().optional().describe('Whom it runs as.'),
  sends: z.int().optional().describe('How often sending began. The cluster takes one id once.'),
  secretVersions: z
    .string()
    .optional()
    .describe('A digest of the versions, never the values, of the Secrets that it was given.'),
  stopReason: z.string().optional().describe('Why Outrigger is stopping it.'),
  outcome: outcomeSchema.optional().describe('How it ended, kept here while its files are removed.'),
  yarn: yarnRunSchema.optional().describe('What is particular to YARN.'),
});
export type Run = z.infer<typeof runSchema>;

/** Whether the cluster may still hold something of this run. */
export function isOpen(run: Run | undefined): run is Run & { phase: Exclude<Run['phase'], 'Ended'> } {
  return run !== undefined && run.phase !== 'Ended';
}
