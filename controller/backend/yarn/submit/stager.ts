import pLimit from 'p-limit';
import { Refusal } from '../../../api/refusal.ts';
import { encodePath, type FileStatus, type WebHdfs } from '../../../clients/hadoop/webhdfs.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import { digestOf } from '../../../text/digest.ts';
import type { YarnCluster } from '../cluster.ts';
import type { LocalResource, ResourceSource, StoredResource } from '../render/local-resources.ts';
import { download } from './download.ts';

type OnHdfs = Extract<ResourceSource, { kind: 'hdfs' }>;

/** Where a resource is or would be, without its size and timestamp. `path` is used only if it has to be staged. */
export function resourceAt(
  cluster: YarnCluster,
  { link, type, driverOnly, source }: LocalResource,
  path: string,
): StoredResource {
  const common = { link, type, driverOnly, timestamp: 0, size: 0 };
  if (source.kind === 'hdfs')
    return { ...common, uri: source.fileSystem + encodePath(source.path), visibility: 'PRIVATE' };
  // Hadoop's http: file system reports this size and time for everything, so a cached copy would never be refreshed.
  if (source.kind === 'web') return { ...common, uri: source.url, size: -1, visibility: 'APPLICATION' };
  return { ...common, uri: cluster.fileSystems.stagingFs + encodePath(path), visibility: 'APPLICATION' };
}

export const stagedPath = (folder: string, index: number, { name }: LocalResource): string =>
  `${folder}/${index}/${name}`;

/** Whether another run can use the resource at the same URI. */
export const isShareable = ({ source, isPrivate }: LocalResource): boolean =>
  source.kind === 'content' ? !source.secret && !isPrivate : source.kind !== 'download';

/** A resource's copy in the shared folder. Undefined unless its content is in memory and may be shared. */
export function sharedCopyOf(
  resource: LocalResource,
  shared: string | undefined,
): { path: string; content: Buffer } | undefined {
  const { source, name } = resource;
  if (!shared || source.kind !== 'content' || !isShareable(resource)) return undefined;
  return { path: `${shared}/${digestOf([source.content])}/${name}`, content: source.content };
}

export interface StagingFolders {
  /** The folder that only this submission of the run writes to. */
  own: string;
  shared: string | undefined;
}

/**
 * Like `Promise.all`, but rejects only once every upload has settled. Otherwise a late upload could bring back a
 * directory that was removed after another upload failed.
 */
export async function allOnceSettled<Result>(uploads: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(uploads);
  return Promise.all(uploads);
}

export interface StagerOptions {
  user: string;
  namespace: string;
  replication: number | undefined;
  /** Once it aborts, no further file is begun, and downloads are cut off. */
  signal: AbortSignal | undefined;
}

/** A listing may be megabytes, so it counts for this many files. */
const listingWeight = 4;

/** Stages one run's files, so that its NodeManagers can fetch them. */
export class Stager {
  readonly #cluster: YarnCluster;
  readonly user: string;
  readonly #options: StagerOptions;
  readonly #limit = pLimit(8);
  readonly #statuses = new Map<string, FileStatus>();

  constructor(cluster: YarnCluster, options: StagerOptions) {
    this.#cluster = cluster;
    this.user = options.user;
    this.#options = options;
  }

  list(hdfs: WebHdfs, folder: string): Promise<FileStatus[]> {
    return this.#inTurn(listingWeight, () => hdfs.list(folder, this.user));
  }

  /** Throws a Refusal for a file that should be on HDFS and is not. */
  async check(resources: LocalResource[]): Promise<void> {
    await this.#limit.map(resources, ({ source, field }) =>
      source.kind === 'hdfs' ? this.#inTurn(1, () => this.#statusOf(source, field)) : undefined,
    );
  }

  /** Stores the resources that only the driver needs if `driverOnly` is true, and all the others if it is false. */
  storeAll(
    resources: LocalResource[],
    { own, shared }: StagingFolders,
    driverOnly: boolean,
  ): Promise<StoredResource[]> {
    const storeOne = (resource: LocalResource, path: string): Promise<StoredResource> => {
      const copy = sharedCopyOf(resource, shared);
      // A download may take half an hour, and is its server's work more than HDFS's.
      return this.#inTurn(resource.source.kind === 'download' ? 0 : 1, () =>
        copy ? this.share(resource, { path, sharedPath: copy.path }, () => copy.content) : this.store(resource, path),
      );
    };
    return allOnceSettled(
      resources.flatMap((resource, index) =>
        resource.driverOnly === driverOnly ? this.#limit(storeOne, resource, stagedPath(own, index, resource)) : [],
      ),
    );
  }

  async store(resource: LocalResource, path: string): Promise<StoredResource> {
    return this.#stored(resource, path, await this.#stageFile(resource, path));
  }

  /** Uses the file at `sharedPath`. Only if there is none is `content` called, written to `path` and moved there. */
  async share(
    resource: LocalResource,
    { path, sharedPath }: Record<'path' | 'sharedPath', string>,
    content: () => Buffer,
  ): Promise<StoredResource> {
    const { sharedFiles, fileSystems } = this.#cluster;
    const write = (): Promise<string> =>
      fileSystems
        .client()
        .create(path, content(), { user: this.user })
        .then(() => path);
    return this.#stored(resource, sharedPath, await sharedFiles.store({ path: sharedPath, user: this.user, write }));
  }

  async #inTurn<Result>(amount: number, work: () => Promise<Result>): Promise<Result> {
    const { namespace, signal } = this.#options;
    try {
      return await this.#cluster.stagingTurns.during({ namespace, amount, signal }, work);
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    }
  }

  #stored(resource: LocalResource, path: string, status: FileStatus | undefined): StoredResource {
    return {
      ...resourceAt(this.#cluster, resource, path),
      ...(status && { size: status.length, timestamp: status.modificationTime }),
    };
  }

  async #stageFile({ source, field }: LocalResource, path: string): Promise<FileStatus | undefined> {
    const { fileSystems, downloads: prefixes } = this.#cluster;
    const options = { user: this.user, replication: this.#options.replication };
    switch (source.kind) {
      case 'hdfs':
        return this.#statusOf(source, field);
      case 'content':
        return fileSystems.client().create(path, source.content, options);
      case 'download':
        return download({ url: source.url, field, prefixes, signal: this.#anyEnd() }, (content) =>
          fileSystems.client().create(path, content, options),
        );
      case 'web':
        return undefined;
    }
  }

  #anyEnd(): AbortSignal {
    return AbortSignal.any([this.#cluster.signal ?? [], this.#options.signal ?? []].flat());
  }

  async #statusOf({ fileSystem, path }: OnHdfs, field: string): Promise<FileStatus> {
    const uri = fileSystem + path;
    const hdfs = this.#cluster.fileSystems.client(fileSystem);
    const read = (): Promise<FileStatus | undefined> => readingAs(this.user, field, () => hdfs.status(path, this.user));
    // An Observer NameNode answers reads, and may not know a new file yet.
    const status = this.#statuses.get(uri) ?? (await read()) ?? (await hdfs.findActive(this.user).then(read));
    if (!status) throw new Refusal('FileNotFound', `${field}: ${uri} does not exist. Upload it, or mend the path.`);
    this.#statuses.set(uri, status);
    return status;
  }
}

/** Reports a file that the run's user may not read as a missing file. */
export async function readingAs<Result>(user: string, field: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const isDenied = error instanceof ClusterError && error.exception === 'AccessControlException';
    throw isDenied ? new Refusal('FileNotFound', `${field}: user "${user}" may not read it. ${error.message}`) : error;
  }
}
