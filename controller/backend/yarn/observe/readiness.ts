import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import pLimit from 'p-limit';
import { Refusal } from '../../../api/refusal.ts';
import type { TargetSpec } from '../../../api/target.ts';
import { ClusterError, orIfClusterFails } from '../../../clients/http/errors.ts';
import { defaultUsers } from '../../../spark/policy/users.ts';
import type { Problem } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import { sharedRoot } from '../submit/shared-files.ts';

// Reads can pass on a cluster where no run can be submitted. So each write that a run needs is tried, in a form that
// starts no job and leaves no file.

/** What a run needs of the cluster besides a route to it. */
export interface RunNeeds {
  user: string;
  stagingRoot: string;
}

export interface Finding extends Problem {
  holdsBack: (run: RunNeeds) => boolean;
  /** True if a right of ours is missing, and not a setting of the cluster's or a route. */
  isMissingRight?: true;
}

const filterAdvice =
  "Add org.apache.hadoop.security.AuthenticationFilterInitializer to the cluster's hadoop.http.filter.initializers.";

/** Names the setting behind a refused write, where the answer shows it. */
function explain({ status, exception, message }: ClusterError): Problem {
  if (/static user|Unable to obtain user name/.test(message))
    return { step: 'login', message: `${message} It does not learn who we are. ${filterAdvice}` };
  if (message.includes('submission via REST is disabled'))
    return { step: 'submit', message: `${message} Set the cluster's yarn.webapp.enable-rest-app-submissions to true.` };
  const hasOtherCause = exception !== undefined || /authenticat|impersonate|CSRF/i.test(message);
  if ((status === 403 && !hasOtherCause) || status === 405) {
    const advice =
      "Add POST and PUT to the cluster's yarn.resourcemanager.webapp.methods-allowed, or to its gateway's.";
    return { step: 'submit', message: `${message} ${advice}` };
  }
  return { step: status === 401 ? 'login' : 'submit', message };
}

function refusalOf(error: unknown, what: string, holdsBack: Finding['holdsBack']): Finding[] {
  const isRefusal =
    error instanceof ClusterError && !error.unsent && ((error.status ?? 500) < 500 || error.status === 501);
  if (!isRefusal) throw error;
  const { step, message } = explain(error);
  return [{ step, message: `${what} ${message}`, holdsBack }];
}

/** An id is issued under the same checks as a submission. Killing it, unused, only tests the method. */
async function tryWrites({ resourceManager, user }: YarnCluster): Promise<Finding[]> {
  try {
    const { id } = await resourceManager.newApplication(user);
    return await resourceManager.kill(id, user, 'A test by Outrigger').then(
      () => [],
      (error: unknown) => refusalOf(error, 'No run can be stopped.', () => false),
    );
  } catch (error) {
    return refusalOf(error, 'No run can be submitted.', () => true);
  }
}

async function tryIdentity({ resourceManager, hadoop, user }: YarnCluster): Promise<Finding[]> {
  const caller = await resourceManager.callerName(user);
  const anybody = hadoop.get('hadoop.http.staticuser.user') ?? 'dr.who';
  if (caller === user || (caller !== anybody && caller !== 'dr.who')) return [];
  const message = `The ResourceManager takes us for ${caller}, not for "${user}". ${filterAdvice}`;
  return [{ step: 'login', message, holdsBack: (run) => run.user !== caller }];
}

/** A folder that does not exist is made by the first run, so the nearest one that does exist is tested. */
async function unwritableAncestor(cluster: YarnCluster, folder: string, user: string): Promise<string | undefined> {
  const isWritable = await cluster.fileSystems.client().isWritable(folder, user);
  if (isWritable === undefined && folder !== '/') return unwritableAncestor(cluster, posix.dirname(folder), user);
  return isWritable === false ? folder : undefined;
}

async function tryStaging(cluster: YarnCluster, user: string, base: string | undefined): Promise<Finding[]> {
  const home = cluster.fileSystems.homeOf(user);
  const stagingRoot = cluster.stagingRoot(user, base ? { value: base, field: 'spark.yarn.stagingDir' } : undefined);
  for (const folder of base ? [stagingRoot] : [stagingRoot, sharedRoot(home, cluster.identity)]) {
    const denied = await unwritableAncestor(cluster, folder, user);
    if (denied === undefined) continue;
    const own = posix.dirname(stagingRoot);
    const message = `User "${user}" lacks the right to write in ${own} on HDFS, where its runs are staged${denied.length < own.length ? ', or to make that folder' : ''}. Make it and give it to that user, or set spark.yarn.stagingDir in the target's defaults.`;
    const holdsBack = (run: RunNeeds): boolean => run.user === user && run.stagingRoot === stagingRoot;
    return [{ step: 'staging', message, holdsBack, isMissingRight: true }];
  }
  return [];
}

/** The NameNode names one DataNode at random, and one that is down says nothing of the others. */
async function tryDataNodes({ fileSystems, user }: YarnCluster): Promise<Finding[]> {
  const hdfs = fileSystems.client();
  const first = await hdfs.tryDataNode(user, []);
  if (!first) return [];
  const others = await Promise.all(
    [1, 2, 3].map(() => hdfs.tryDataNode(user, [first.host]).catch(orIfClusterFails(first))),
  );
  if (others.includes(undefined)) return [];
  const message = `There is no route to a DataNode, so no file can be staged. ${first.why} Open the port of the cluster's dfs.datanode.http.address (or https.address) to the operator, or name HttpFS in spec.yarn.endpoints.webHdfs.`;
  return [{ step: 'staging', message, holdsBack: () => true }];
}

/** A DataNode may answer and still store nothing. Writing a block costs much, so this waits until a run has failed to. */
async function tryBlock(cluster: YarnCluster): Promise<Finding[]> {
  const { user } = cluster;
  const hdfs = cluster.fileSystems.client();
  const path = `${cluster.stagingRoot(user, cluster.defaultStagingDir)}/outrigger-trial-${randomUUID()}`;
  try {
    await hdfs.create(path, Buffer.from('.'), { user });
    return [];
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    const message = `HDFS stores no block, so no file can be staged. ${error.message}`;
    return error.exception === 'IOException' ? [{ step: 'staging', message, holdsBack: () => false }] : [];
  } finally {
    await hdfs.remove(path, user).catch(orIfClusterFails(undefined));
  }
}

/** The trials cost the cluster an application id and a few log lines, so a result is reused for this many milliseconds. */
const recheckInterval = { whenReady: 60_000, inDoubt: 5000 };

/** Finds what would keep a run from being submitted to one target. */
export class ReadinessCheck {
  readonly #cluster: YarnCluster;
  readonly #spec: TargetSpec;
  #last: { at: number; findings: Finding[]; isInDoubt: boolean } | undefined;
  #inFlight: Promise<Finding[]> | undefined;

  constructor(cluster: YarnCluster, spec: TargetSpec) {
    this.#cluster = cluster;
    this.#spec = spec;
  }

  /** Throws a ClusterError if the cluster does not answer. */
  async findings(): Promise<Finding[]> {
    const pause = this.#last?.isInDoubt ? recheckInterval.inDoubt : recheckInterval.whenReady;
    if (this.#last && this.#cluster.clock.now().getTime() - this.#last.at < pause) return this.#last.findings;
    return (this.#inFlight ??= this.#tryAll().finally(() => (this.#inFlight = undefined)));
  }

  /** The finding that holds this run back, if one does. A check that cannot be made holds nothing back. */
  async obstacleTo(run: RunNeeds): Promise<Finding | undefined> {
    const findings = this.#last?.findings ?? (await this.findings().catch(orIfClusterFails([])));
    return findings.find(({ holdsBack }) => holdsBack(run));
  }

  /** Has the next check try everything again, since a run has met trouble that the last one did not show. */
  expire(): void {
    if (this.#last) this.#last.isInDoubt = true;
  }

  async #tryAll(): Promise<Finding[]> {
    const cluster = this.#cluster;
    const base = this.#spec.defaults?.sparkConf?.['spark.yarn.stagingDir'];
    const tryUser = (user: string): Promise<Finding[]> =>
      tryStaging(cluster, user, base).catch((error: unknown) => {
        // Each run says so itself if its user may not be impersonated, or its staging directory is not allowed.
        const isRunsOwn =
          error instanceof Refusal || (error instanceof ClusterError && error.reason === 'ClusterRefused');
        return isRunsOwn ? [] : Promise.reject(error);
      });
    const found = await Promise.all([
      tryIdentity(cluster),
      pLimit(4).map(defaultUsers(this.#spec), tryUser),
      tryDataNodes(cluster).then(async (found) =>
        found.length > 0 || !this.#last?.isInDoubt ? found : tryBlock(cluster),
      ),
      tryWrites(cluster),
    ]);
    const findings = found.flat(2);
    this.#last = { at: cluster.clock.now().getTime(), findings, isInDoubt: findings.length > 0 };
    return findings;
  }
}
