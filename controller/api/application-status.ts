import { z } from 'zod';
import { conditionsSchema, observedGeneration, timestamp } from './meta.ts';
import { failureSchema, runSchema } from './run.ts';

const stateSchema = z.enum(['SUBMITTED', 'RUNNING', 'PENDING_RERUN', 'INVALIDATING', 'COMPLETED', 'FAILED']);
export type State = z.infer<typeof stateSchema>;

export const applicationStatusSchema = z.object({
  observedGeneration,
  applicationState: z
    .object({
      state: stateSchema.optional().describe('Absent until the first run is submitted.'),
      errorMessage: z.string().optional().describe('Why it waits or why it failed.'),
    })
    .optional()
    .describe('Where the application stands.'),
  conditions: conditionsSchema
    .optional()
    .describe('Ready, Reconciling, Stalled, Complete, Failed, Finished and TargetReachable.'),
  sparkApplicationId: z.string().optional().describe("Spark's id for the current run."),
  submissionID: z.string().optional().describe('New for each attempt.'),
  submissionAttempts: z.int().optional().describe('How many runs of this spec were begun.'),
  executionAttempts: z.int().optional().describe('How many of them the cluster took.'),
  lastSubmissionAttemptTime: timestamp.optional().describe('When the current run was begun.'),
  terminationTime: timestamp.optional().describe('When the application completed or failed.'),
  driverInfo: z
    .object({
      webUIAddress: z.string().optional().describe("Spark's UI while the driver runs; the cluster's page afterwards."),
      logAddress: z.string().optional().describe("The cluster's page with the driver's logs."),
    })
    .optional()
    .describe('Where to look at the driver.'),
  executors: z
    .object({
      running: z.int().describe('How many run now.'),
      wanted: z.int().optional().describe('How many are asked for.'),
    })
    .optional()
    .describe('Counts of executors.'),
  failure: failureSchema.optional().describe('Why the application failed.'),
  warnings: z.array(z.string()).optional().describe('Settings that clash or can have no effect.'),
  specHash: z.string().optional().describe('A digest of the spec that the state answers.'),
  run: runSchema.optional().describe('The current or last run: all that a restarted operator needs.'),
});
export type ApplicationStatus = z.infer<typeof applicationStatusSchema>;
