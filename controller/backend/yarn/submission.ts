import { randomBytes } from 'node:crypto';
import { zipSync } from 'fflate';
import pLimit from 'p-limit';
import { formatTime } from '../../api/meta.ts';
import type { Run } from '../../api/run.ts';
import { checkFits } from '../../spark/memory.ts';
import { roles, type RunPlan } from '../../spark/plan.ts';
import { Refusal } from '../../spark/refusal.ts';
import type { Owner, Reservation, Submission } from '../backend.ts';
import { ClusterError } from '../errors.ts';
import type { YarnCluster } from './cluster.ts';
import { queueOf } from '../../spark/policy.ts';
import { priorityOf, propertyWarnings } from './properties.ts';
import { configurationFiles, configurationLink, draft, submissionBody, type Draft, type Facts } from './render.ts';
import type { Resource, StoredResource } from './resources.ts';
import { ownTags } from './tags.ts';
import { encodePath, type FileStatus } from './webhdfs.ts';

const archiveName = '__spark_conf__.zip';
const archive = { link: configurationLink, type: 'ARCHIVE', name: archiveName, driverOnly: true, field: '' } as const;

/** A run on its way to YARN: what spark-submit's YARN client does, over HTTP. */
export class YarnSubmission implements Submission {
  readonly warnings: string[];
  readonly #cluster: YarnCluster;
  readonly #draft: Draft;
  readonly #tags: string[];
  readonly #limit = pLimit(8);
  readonly #statuses = new Map<string, FileStatus>();

  constructor(cluster: YarnCluster, plan: RunPlan, owner: Owner) {
    this.#cluster = cluster;
    this.#draft = draft(plan, cluster.hadoop, cluster.addresses.fileSystem);
    this.#tags = ownTags(cluster.targetUid, owner);
    this.warnings = propertyWarnings(plan);
    // Rendered once now, so that whatever rendering refuses is refused before a run is recorded.
    this.preview();
  }

  preview(): object {
    const id = 'application_0000000000000_0000';
    const directory = this.#cluster.stagingDirectory(id);
    const unknown = { type: 'FILE', length: 0, modificationTime: 0 };
    const resources = this.#draft.layout.resources.map((resource, index) =>
      this.#stored(resource, this.#pathOf(resource, directory, index), unknown),
    );
    const facts = this.#facts({ id, user: this.#cluster.user, directory, folder: directory }, resources, new Date(0));
    const stored = this.#stored({ ...archive, source: Buffer.alloc(0) }, `${directory}/${archiveName}`, unknown);
    const files = configurationFiles(this.#draft, facts);
    files.delete('__spark_hadoop_conf__.xml');
    return {
      submission: submissionBody(this.#draft, { ...facts, resources: [...resources, stored] }),
      [archiveName]: { ...Object.fromEntries(files), __hadoop_conf__: [...this.#cluster.hadoop.files.keys()] },
    };
  }

  async reserve(): Promise<Reservation> {
    const { resourceManager, user, addresses, clock } = this.#cluster;
    const existing = this.#draft.layout.resources.flatMap(({ source, field }) =>
      typeof source === 'string' ? [{ source, field }] : [],
    );
    await this.#limit.map(existing, ({ source, field }) => this.#statusOf(source, field, user));
    const { id, limit, time } = await resourceManager.newApplication(user);
    for (const role of roles) checkFits(this.#draft.plan, role, limit);
    const yarn = { stagingDirectory: this.#cluster.stagingDirectory(id), reservedAt: formatTime(time ?? clock.now()) };
    return { id, addresses: addresses.resourceManagers, user, yarn };
  }

  async stage(run: Run): Promise<() => Promise<void>> {
    const { hdfs, clock } = this.#cluster;
    const user = this.#cluster.userOf(run);
    const directory = this.#cluster.stagingDirectoryOf(run);
    // A request of an earlier sender may still be on its way, and needs its files as they were.
    const folder = `${directory}/${randomBytes(4).toString('hex')}`;
    await hdfs.makePrivateDirectory(folder, user);
    const resources = await this.#storeAll(folder, user);
    const facts = this.#facts({ id: run.id, user, directory, folder }, resources, clock.now());
    const stored = await this.#store({ ...archive, source: this.#zip(facts) }, `${folder}/${archiveName}`, user);
    const body = submissionBody(this.#draft, { ...facts, resources: [...resources, stored] });
    return () => this.#send(body, user);
  }

  async adjust(run: Run): Promise<Run> {
    const { plan } = this.#draft;
    try {
      for (const change of [{ queue: queueOf(plan) }, { priority: priorityOf(plan) }]) {
        await this.#cluster.resourceManager.change(run.id, this.#cluster.userOf(run), change);
      }
      return run;
    } catch (error) {
      // The scheduler's refusals come as 400, 403 or 500, each with its exception. A run that is too new to move is not one.
      const isRefusal =
        error instanceof ClusterError && !error.unsent && (error.exception !== undefined || error.status === 403);
      throw isRefusal && !/cannot be moved in (NEW|SUBMITTED)/.test(error.message)
        ? new Refusal('SubmissionRejected', error.message)
        : error;
    }
  }

  /** Every upload has ended when this settles, so that none can bring back a directory that is removed after a failure. */
  async #storeAll(folder: string, user: string): Promise<StoredResource[]> {
    const uploads = this.#draft.layout.resources.map((resource, index) =>
      this.#limit(() => this.#store(resource, this.#pathOf(resource, folder, index), user)),
    );
    await Promise.allSettled(uploads);
    return Promise.all(uploads);
  }

  async #send(body: object, user: string): Promise<void> {
    try {
      await this.#cluster.resourceManager.submit(body, user);
    } catch (error) {
      // Of two requests that race with one id, the loser is told "already present": the run exists.
      const isRejection = error instanceof ClusterError && error.status === 400 && error.exception !== undefined;
      throw isRejection && !error.message.includes('already present')
        ? new Refusal('SubmissionRejected', error.message)
        : error;
    }
  }

  #pathOf({ source, name }: Resource, folder: string, index: number): string {
    return typeof source === 'string' ? source : `${folder}/${index}/${name}`;
  }

  async #store(resource: Resource, path: string, user: string): Promise<StoredResource> {
    const { source, field } = resource;
    const status = await (typeof source === 'string'
      ? this.#statusOf(source, field, user)
      : this.#cluster.hdfs.create(path, source, user));
    return this.#stored(resource, path, status);
  }

  async #statusOf(path: string, field: string, user: string): Promise<FileStatus> {
    const lookUp =
      this.#statuses.get(path) ??
      this.#cluster.hdfs.status(path, user).catch((error: unknown) => {
        const isDenied = error instanceof ClusterError && error.exception === 'AccessControlException';
        throw isDenied
          ? new Refusal('FileNotFound', `${field}: user "${user}" may not read ${path}. ${error.message}`)
          : error;
      });
    const status = await lookUp;
    if (!status)
      throw new Refusal(
        'FileNotFound',
        `${field}: ${this.#cluster.addresses.fileSystem}${path} does not exist. Upload it, or mend the path.`,
      );
    this.#statuses.set(path, status);
    return status;
  }

  #stored({ source, ...resource }: Resource, path: string, status: FileStatus): StoredResource {
    const visibility = typeof source === 'string' ? 'PRIVATE' : 'APPLICATION';
    return { ...resource, uri: this.#uri(path), size: status.length, timestamp: status.modificationTime, visibility };
  }

  #uri(path: string): string {
    return this.#cluster.addresses.fileSystem + encodePath(path);
  }

  #facts(
    run: { id: string; user: string; directory: string; folder: string },
    resources: StoredResource[],
    submitTime: Date,
  ): Facts {
    return {
      applicationId: run.id,
      user: run.user,
      tags: this.#tags,
      stagingDirectory: this.#uri(run.directory),
      configurationArchive: this.#uri(`${run.folder}/${archiveName}`),
      submitTime,
      resources,
    };
  }

  #zip(facts: Facts): Buffer {
    const own = [...configurationFiles(this.#draft, facts)].map(([name, text]): [string, Buffer] => [
      name,
      Buffer.from(text),
    ]);
    const hadoop = [...this.#cluster.hadoop.files].map(([name, content]): [string, Buffer] => [
      `__hadoop_conf__/${name}`,
      content,
    ]);
    // As in spark-submit, a Hadoop file in Spark's own folder wins.
    const spark = [...this.#draft.plan.configurationFiles].map(([name, content]): [string, Buffer] => [
      /(?<!^log4j2)\.xml$/.test(name) ? `__hadoop_conf__/${name}` : name,
      content,
    ]);
    return Buffer.from(zipSync(Object.fromEntries([...hadoop, ...spark, ...own]), { level: 0 }));
  }
}
