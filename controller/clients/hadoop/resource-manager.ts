import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { jsonOf, parseReply, type Reply } from '../http/client.ts';
import { ClusterError, orIfClusterFails } from '../http/errors.ts';
import { ListSplitter } from '../http/json-items.ts';
import { DaemonClient, type Call } from './daemon-client.ts';
import { lenientNumber, lenientString, listOf } from './lenient.ts';
import { schedulerOf, type Scheduler } from './queues.ts';
import type { HadoopSession } from './session.ts';

const longestDiagnostics = 32 * 1024;

const reportSchema = z.object({
  id: z.string(),
  user: lenientString,
  state: z.string(),
  finalStatus: lenientString,
  queue: lenientString,
  priority: lenientNumber,
  diagnostics: lenientString.transform((text) => text.slice(0, longestDiagnostics)),
  applicationTags: lenientString,
  trackingUrl: lenientString,
  amContainerLogs: lenientString,
  startedTime: lenientNumber,
  finishedTime: lenientNumber,
  runningContainers: lenientNumber,
  memorySeconds: lenientNumber,
  vcoreSeconds: lenientNumber,
});
export type ApplicationReport = z.infer<typeof reportSchema>;

const reportReplySchema = z.object({ app: reportSchema });
const stateReplySchema = z.object({ state: z.string() });
const listSchema = z.object({ apps: z.object({ app: listOf(reportSchema).default([]) }).nullable() });
const newApplicationSchema = z.object({
  'application-id': z.string().regex(/^application_\d+_\d+$/),
  'maximum-resource-capability': z.object({ memory: lenientNumber, vCores: lenientNumber }),
});
const infoSchema = z.object({
  clusterInfo: z.object({ id: z.coerce.number(), hadoopVersion: lenientString, haState: lenientString }),
});
const metricsSchema = z.object({
  clusterMetrics: z.object({ appsCompleted: lenientNumber, appsFailed: lenientNumber, appsKilled: lenientNumber }),
});
const nodesSchema = z.object({
  nodes: z
    .object({
      node: listOf(
        z.object({
          state: lenientString,
          nodeHostName: lenientString,
          nodeHTTPAddress: lenientString,
          lastHealthUpdate: lenientNumber,
        }),
      ).default([]),
    })
    .nullable(),
});
export type NodeReport = NonNullable<z.infer<typeof nodesSchema>['nodes']>['node'][number];
const propertySchema = z.object({ property: z.object({ value: z.coerce.string() }) });

export const liveStates = ['NEW', 'NEW_SAVING', 'SUBMITTED', 'ACCEPTED', 'RUNNING'];
export const endStates = ['FINISHED', 'FAILED', 'KILLED'];

/** All that the ResourceManager can be asked to leave out of a list. */
export const deSelects = 'resourceRequests,timeouts,appNodeLabelExpression,amNodeLabelExpression,resourceInfo';

export interface NewApplication {
  id: string;
  /** The largest container that the cluster grants. */
  limit: { memory: number; cores: number };
  /** The ResourceManager's own time, if it gave it. */
  time: Date | undefined;
}

interface ClusterInfo {
  /** When the ResourceManager became active, which is also the number in every id that it has issued since. */
  epoch: number;
  version: string;
  isStandby: boolean;
}

/** No ResourceManager restarts between two replies that are closer than this. */
const shortestRestart = 2000;

/** A lone ResourceManager opens its web port first, and loads its applications afterwards. */
function rejectIfStarting(reply: Reply): void {
  if (parseReply(reply, infoSchema).clusterInfo.haState !== 'INITIALIZING') return;
  const message = `The ResourceManager at ${reply.origin} is starting. Outrigger waits until it has recovered its applications.`;
  throw new ClusterError(message, { notReady: true });
}

/** Reads a list a few hundred reports at a time, so that other work goes on meanwhile. */
async function reportsIn(reply: Reply): Promise<ApplicationReport[]> {
  const splitter = new ListSplitter(/^\s*\{\s*"apps"\s*:\s*\{\s*"app"\s*:\s*\[/);
  const items = splitter.push(reply.body);
  const reports = parseReply({ ...reply, body: splitter.rest }, listSchema).apps?.app ?? [];
  for (const body of items)
    if (reports.push(parseReply({ ...reply, body }, reportSchema)) % 250 === 0) await setImmediate();
  return reports;
}

/** If a check fails before a change is sent, the change is certainly unsent. A denial is still reported as a denial. */
function asUnsent(error: unknown): never {
  if (!(error instanceof ClusterError) || error.unsent || error.reason === 'ClusterRefused') throw error;
  throw new ClusterError(error.message, { unsent: true });
}

/** A 404 alone is not enough: gateways answer 404 too, and so does the ResourceManager for its own I/O errors. */
const isNotFound = (error: unknown): boolean =>
  error instanceof ClusterError && error.status === 404 && error.exception === 'NotFoundException';

/**
 * The ResourceManager's REST API. Every call is made as the user that it is given. A ResourceManager that is still
 * recovering its applications counts as not answering.
 */
export class ResourceManager {
  /** When the ResourceManager became active, as last read. Undefined before the first read. */
  epoch: number | undefined;
  /** Its version of Hadoop, as last read. */
  version: string | undefined;
  readonly #daemon: DaemonClient;
  /** Until this time the ResourceManager is known to have finished starting. Each reply before then extends it. */
  #startedUntil = 0;
  #readingInfo: Promise<ClusterInfo> | undefined;

  constructor(session: HadoopSession, addresses: string[]) {
    this.#daemon = new DaemonClient(session, 'ResourceManager', addresses);
  }

  async newApplication(user: string): Promise<NewApplication> {
    const reply = await this.#call({ method: 'POST', path: '/apps/new-application', user });
    const { 'application-id': id, 'maximum-resource-capability': largest } = parseReply(reply, newApplicationSchema);
    const time = Date.parse(reply.headers.date ?? '');
    // Before any node has registered, the maximum may be reported as 0.
    const limit = { memory: largest.memory || Infinity, cores: largest.vCores || Infinity };
    return { id, limit, time: Number.isNaN(time) ? undefined : new Date(time) };
  }

  async submit(submission: object, user: string): Promise<void> {
    const reply = await this.#call({ method: 'POST', path: '/apps', user, json: submission });
    // A standby with no active peer, and a gateway's login page, both answer 200.
    if (reply.status !== 202)
      throw new ClusterError(`${reply.origin} answered a submission with ${reply.status}, not 202.`);
  }

  /** Undefined only if a ResourceManager that has finished recovering says that it has no such application. */
  async report(id: string, user: string): Promise<ApplicationReport | undefined> {
    const reply = await this.#callForApplication(id, { path: '', user });
    return reply && parseReply(reply, reportReplySchema).app;
  }

  /** `time` is the ResourceManager's own, in milliseconds, if it gave it. */
  async list(
    query: Record<string, string | number>,
    user: string,
  ): Promise<{ reports: ApplicationReport[]; time: number | undefined }> {
    const reply = await this.#call({ path: '/apps', user, query: { ...query, deSelects }, maxBytes: 64 * 2 ** 20 });
    return { reports: await reportsIn(reply), time: Date.parse(reply.headers.date ?? '') || undefined };
  }

  async kill(id: string, user: string, diagnostics: string): Promise<void> {
    const reply = await this.#callForApplication(id, {
      method: 'PUT',
      path: '/state',
      user,
      json: { state: 'KILLED', diagnostics },
    });
    if (reply) parseReply(reply, stateReplySchema);
  }

  /** Has a container's node send it SIGTERM, at the node's next heartbeat. Hadoop has this call from 3.3. */
  async terminate(container: string, user: string): Promise<void> {
    const path = `/containers/${encodeURIComponent(container)}/signal/GRACEFUL_SHUTDOWN`;
    await this.#call({ method: 'POST', path, user });
  }

  /** Changes a live application's queue or priority, and returns the value that it then has. */
  async change(id: string, user: string, json: { queue: string } | { priority: number }): Promise<string | undefined> {
    const [name = ''] = Object.keys(json);
    const reply = await this.#callForApplication(id, { method: 'PUT', path: `/${name}`, user, json });
    return reply && parseReply(reply, z.object({ [name]: z.coerce.string() }))[name];
  }

  async info(user: string): Promise<ClusterInfo> {
    // A standby answers /info for itself. This call leaves the client pointing at the active ResourceManager.
    await this.#send({ path: '/metrics', user });
    return this.#info(user);
  }

  /** Makes a call between two reads that show the same active ResourceManager, so that "not found" can be believed. */
  async whileActive<Result>(user: string, call: () => Promise<Result>): Promise<Result> {
    const before = await this.#info(user);
    const result = await call();
    const after = await this.#info(user);
    if (before.epoch === after.epoch && !before.isStandby && !after.isStandby) return result;
    throw new ClusterError('The ResourceManager restarted or failed over while it was being asked.');
  }

  async nodes(user: string): Promise<NodeReport[]> {
    return (
      parseReply(await this.#call({ path: '/nodes', user, maxBytes: 64 * 2 ** 20 }), nodesSchema).nodes?.node ?? []
    );
  }

  async scheduler(user: string): Promise<Scheduler> {
    const schema = z.object({ scheduler: z.object({ schedulerInfo: z.unknown() }) });
    return schedulerOf(parseReply(await this.#call({ path: '/scheduler', user }), schema).scheduler.schedulerInfo);
  }

  /** Whom the ResourceManager takes us for. Undefined if it does not say, as before Hadoop 3.2. */
  async callerName(user: string): Promise<string | undefined> {
    const schema = z.object({ clusterUserInfo: z.object({ requestedUser: z.string() }) });
    const reply = await this.#daemon.call({ path: '/ws/v1/cluster/userinfo', user }).catch(orIfClusterFails(undefined));
    return reply && schema.safeParse(jsonOf(reply)).data?.clusterUserInfo.requestedUser;
  }

  /** How many applications of all users have ended. */
  async endedCount(user: string): Promise<number> {
    const metrics = parseReply(await this.#call({ path: '/metrics', user }), metricsSchema).clusterMetrics;
    return metrics.appsCompleted + metrics.appsFailed + metrics.appsKilled;
  }

  /** Reads a property of the running daemon. Undefined if the daemon does not expose it. */
  async property(name: string, user: string): Promise<string | undefined> {
    try {
      return parseReply(await this.#daemon.call({ path: '/conf', user, query: { name } }), propertySchema).property
        .value;
    } catch (error) {
      if (error instanceof ClusterError && [401, 403, 404].includes(error.status ?? 0)) return undefined;
      throw error;
    }
  }

  async #info(user: string): Promise<ClusterInfo> {
    const reply = await this.#send({ path: '/info', user, verify: rejectIfStarting });
    const { id, hadoopVersion, haState } = parseReply(reply, infoSchema).clusterInfo;
    const isStandby = haState === 'STANDBY' || haState === 'STOPPING';
    if (!isStandby) {
      this.epoch = id;
      this.version = hadoopVersion;
    }
    this.#startedUntil = performance.now() + shortestRestart;
    return { epoch: id, version: hadoopVersion, isStandby };
  }

  async #requireStarted(user: string): Promise<void> {
    if (performance.now() < this.#startedUntil) return;
    await (this.#readingInfo ??= this.#info(user).finally(() => (this.#readingInfo = undefined)));
  }

  async #send(call: Call): Promise<Reply> {
    try {
      const reply = await this.#daemon.call({ ...call, path: `/ws/v1/cluster${call.path}` });
      if (performance.now() < this.#startedUntil) this.#startedUntil = performance.now() + shortestRestart;
      return reply;
    } catch (error) {
      if (!isNotFound(error)) this.#startedUntil = 0;
      throw error;
    }
  }

  /** A change is held back while the ResourceManager starts, and the answer to a read is thrown away. */
  async #call(call: Call): Promise<Reply> {
    if (call.method) await this.#requireStarted(call.user).catch(asUnsent);
    const reply = await this.#send(call);
    if (!call.method) await this.#requireStarted(call.user);
    return reply;
  }

  /** Undefined if there is none. A "not found" is checked again, since it may predate the end of recovery. */
  async #callForApplication(id: string, call: Call): Promise<Reply | undefined> {
    const ask = (): Promise<Reply | undefined> =>
      this.#call({ ...call, path: `/apps/${encodeURIComponent(id)}${call.path}` }).catch((error: unknown) =>
        isNotFound(error) ? undefined : Promise.reject(error),
      );
    return (await ask()) ?? this.whileActive(call.user, ask);
  }
}
