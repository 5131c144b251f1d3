import { z } from 'zod';
import { applicationFields, controlFields } from './application-spec.ts';
import { findCondition } from './conditions.ts';
import { conditionColumn, type ResourceDefinition } from './definition.ts';
import { intOrString, seconds } from './fields.ts';
import { apiVersion, conditionsSchema, metadataSchema, observedGeneration, timestamp } from './meta.ts';
import type { Cause } from './reasons.ts';
import { withRules } from './rules.ts';
import { failureSchema } from './run.ts';

export const connectDefaults = { idleTimeoutSeconds: 3600, startDeadlineSeconds: 300 } as const;

export const connectProperties = {
  token: 'spark.connect.authenticate.token',
  address: 'spark.connect.grpc.binding.address',
  port: 'spark.connect.grpc.binding.port',
  portRetries: 'spark.connect.grpc.port.maxRetries',
} as const;

const reserved: string[] = Object.values(connectProperties);
const reservedList = `[${reserved.map((name) => `'${name}'`).join(', ')}]`;
const tokenVariable = 'SPARK_CONNECT_AUTHENTICATE_TOKEN';

const everyKeyOf = <Shape extends object>(shape: Shape): Record<keyof Shape, true> =>
  Object.fromEntries(Object.keys(shape).map((name) => [name, true])) as Record<keyof Shape, true>;

const templateSchema = withRules(
  applicationFields.omit({
    type: true,
    mode: true,
    client: true,
    mainApplicationFile: true,
    mainClass: true,
    arguments: true,
    ...everyKeyOf(controlFields),
  }),
  {
    cel: `${reservedList}.all(name, !(has(self.sparkConf) && name in self.sparkConf) && !(has(self.sparkConfFrom) && self.sparkConfFrom.exists(source, source.name == name)))`,
    holds: ({ sparkConf = {}, sparkConfFrom = [] }) =>
      ![...Object.keys(sparkConf), ...sparkConfFrom.map(({ name }) => name)].some((name) => reserved.includes(name)),
    message: `the server's token and binding are set at each start; remove ${reserved.join(', ')}`,
  },
  {
    cel: `!(has(self.driver) && has(self.driver.env) && self.driver.env.exists(variable, variable.name == '${tokenVariable}'))`,
    holds: ({ driver }) => !driver?.env?.some(({ name }) => name === tokenVariable),
    message: `the server's token is set at each start; remove ${tokenVariable}`,
  },
);
export type ConnectTemplate = z.infer<typeof templateSchema>;

export const connectSpecSchema = z.strictObject({
  template: templateSchema.describe(
    "The server's spec: that of a SparkApplication, less the program and the life cycle. An edit takes effect at the next start.",
  ),
  idleTimeoutSeconds: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional()
    .describe('Stops the server after this long with no call. 0 means never. Default: 3600.'),
  startDeadlineSeconds: seconds
    .optional()
    .describe('Fails a start that takes longer than this, apart from a wait for a `maxRunning` slot. Default: 300.'),
  restartNonce: intOrString
    .optional()
    .describe('A new value starts a new server now, and ends the calls under way. Removing it does not.'),
  suspend: z.boolean().optional().describe('Stops the server, and lets no call wake it. Clearing it starts one.'),
});

export const connectStates = ['STARTING', 'READY', 'IDLE', 'SUSPENDED', 'FAILED'] as const;
export type ConnectState = (typeof connectStates)[number];

export const startReasons = ['Created', 'Woken', 'Resumed', 'Restarted', 'TokensExpiring', 'Retrying'] as const;
export type StartReason = (typeof startReasons)[number];

const serverSchema = z.object({
  applicationName: z.string().describe('The SparkApplication that runs it.'),
  applicationUid: z.string().optional().describe('Its UID, once it has been created.'),
  phase: z
    .enum(['Starting', 'Serving', 'Draining', 'Stopping', 'Failed'])
    .describe('Each is stored before its work begins. A call that arrives during Draining keeps the server.'),
  reason: z.enum(startReasons).describe('Why it was started.'),
  stopReason: z
    .enum(['Idle', 'Suspended', 'Restarted', 'TokensExpiring', 'Retrying'])
    .optional()
    .describe('Why it is being stopped.'),
  generation: z.int().describe('The generation of the spec that it was started from.'),
  keyId: z.string().optional().describe('A digest of the key that its token is derived from.'),
  startTime: timestamp.describe('When its start began.'),
  readyTime: timestamp.optional().describe('When it first took calls.'),
});
export type Server = z.infer<typeof serverSchema>;

const connectStatusSchema = z.object({
  observedGeneration,
  state: z.enum(connectStates).optional().describe('Where the endpoint stands.'),
  conditions: conditionsSchema.optional().describe('Ready, Reconciling and Stalled.'),
  address: z.string().optional().describe("The server's `host:port`, while it takes calls."),
  target: z.string().optional().describe('The SparkTarget that the server runs on, or last ran on.'),
  executors: z.int().optional().describe('How many executors the server has.'),
  webUIAddress: z.string().optional().describe("The server's Spark UI."),
  warnings: z.array(z.string()).optional().describe('Settings that clash or can have no effect.'),
  lastFailure: failureSchema
    .extend({
      message: z.string().describe('Why, in plain words.'),
      time: timestamp.describe('When it was seen.'),
      streak: z.int().describe('Failures in a row. The delay before the next start doubles with each.'),
    })
    .optional()
    .describe('Why a server last died or did not start.'),
  nextStartTime: timestamp.optional().describe('When the next start is due, after a failure.'),
  idleSince: timestamp.optional().describe('When the last call ended, or else when the server became ready.'),
  leaseRenewTime: z.string().optional().describe("The `renewTime` of the endpoint's Lease, as last acted on."),
  restartNonce: z.string().optional().describe('The last `spec.restartNonce` that was acted on.'),
  server: serverSchema.optional().describe('The current server: all that a restarted operator needs.'),
});
export type ConnectStatus = z.infer<typeof connectStatusSchema>;

export const sparkConnects: ResourceDefinition = {
  apiVersion,
  kind: 'SparkConnect',
  plural: 'sparkconnects',
  shortNames: ['sparkconn'],
  scope: 'Namespaced',
  description: 'A Spark Connect endpoint, whose server sleeps until it is called. Its name has at most 52 characters.',
  maxNameLength: 52,
  spec: connectSpecSchema.describe('What to serve, and for how long.'),
  status: connectStatusSchema.describe('Whether it serves, and where.'),
  columns: [
    { name: 'Status', type: 'string', jsonPath: '.status.state' },
    { name: 'Reason', type: 'string', jsonPath: conditionColumn('Ready', 'reason') },
    { name: 'Target', type: 'string', jsonPath: '.status.target' },
    { name: 'Executors', type: 'integer', jsonPath: '.status.executors' },
    { name: 'Idle', type: 'date', jsonPath: '.status.idleSince' },
    { name: 'Age', type: 'date', jsonPath: '.metadata.creationTimestamp' },
    { name: 'Address', type: 'string', jsonPath: '.status.address', priority: 1 },
    { name: 'Application', type: 'string', jsonPath: '.status.server.applicationName', priority: 1 },
    { name: 'Message', type: 'string', jsonPath: conditionColumn('Ready', 'message'), priority: 1 },
  ],
};

export const endpointSchema = z.object({
  metadata: metadataSchema.extend({ namespace: z.string() }),
  spec: z.unknown().optional(),
  status: connectStatusSchema.prefault({}),
});
/** A SparkConnect. */
export type Endpoint = z.infer<typeof endpointSchema>;

const settingsSchema = z.object({
  ...connectSpecSchema.omit({ template: true }).shape,
  template: z.object({ target: applicationFields.shape.target }).catch({}),
});

/** The fields of an endpoint's spec that say when its server runs, and where. */
export interface EndpointSettings {
  idleTimeoutSeconds: number;
  startDeadlineSeconds: number;
  suspend: boolean;
  restartNonce: string | undefined;
  target: string | undefined;
}

export function settingsOf(spec: unknown): EndpointSettings {
  const { template, restartNonce = '', ...given } = settingsSchema.catch({ template: {} }).parse(spec);
  return {
    idleTimeoutSeconds: given.idleTimeoutSeconds ?? connectDefaults.idleTimeoutSeconds,
    startDeadlineSeconds: given.startDeadlineSeconds ?? connectDefaults.startDeadlineSeconds,
    suspend: given.suspend ?? false,
    restartNonce: String(restartNonce) || undefined,
    target: template.target,
  };
}

export function endpointCauseOf({ conditions }: ConnectStatus): Cause<string> {
  const { reason = 'Starting', message = '' } = findCondition(conditions, 'Ready') ?? {};
  return { reason, message };
}
