import pLimit from 'p-limit';
import { Refusal } from '../../spark/refusal.ts';
import { ClusterError } from '../errors.ts';
import type { YarnCluster } from './cluster.ts';
import { download } from './download.ts';
import type { Resource, Source, StoredResource } from './resources.ts';
import { encodePath, type FileStatus } from './webhdfs.ts';

type OnHdfs = Extract<Source, { kind: 'hdfs' }>;

/** Where a resource is or would be, without its size and time. `path` is its place if it has to be staged. */
export function located(
  cluster: YarnCluster,
  { link, type, driverOnly, source }: Resource,
  path: string,
): StoredResource {
  const common = { link, type, driverOnly, timestamp: 0, size: 0 };
  if (source.kind === 'hdfs')
    return { ...common, uri: source.fileSystem + encodePath(source.path), visibility: 'PRIVATE' };
  // Hadoop's http: file system reports this size and time for everything, so a cached copy would never be refreshed.
  if (source.kind === 'web') return { ...common, uri: source.url, size: -1, visibility: 'APPLICATION' };
  return { ...common, uri: cluster.fileSystems.home + encodePath(path), visibility: 'APPLICATION' };
}

export const stagedPath = (folder: string, index: number, { name }: Resource): string => `${folder}/${index}/${name}`;

/** Makes one run's files fetchable by its nodes. */
export class Stager {
  readonly #cluster: YarnCluster;
  readonly #user: string;
  readonly #replication: number | undefined;
  readonly #limit = pLimit(8);
  readonly #statuses = new Map<string, FileStatus>();

  constructor(cluster: YarnCluster, user: string, replication: number | undefined) {
    this.#cluster = cluster;
    this.#user = user;
    this.#replication = replication;
  }

  /** Throws a Refusal for a file that should be on HDFS and is not. */
  async check(resources: Resource[]): Promise<void> {
    await this.#limit.map(resources, ({ source, field }) =>
      source.kind === 'hdfs' ? this.#statusOf(source, field) : undefined,
    );
  }

  /** Every upload has ended when this settles, so that none can bring back a directory that is removed after a failure. */
  async storeAll(resources: Resource[], folder: string): Promise<StoredResource[]> {
    const uploads = resources.map((resource, index) =>
      this.#limit(() => this.store(resource, stagedPath(folder, index, resource))),
    );
    await Promise.allSettled(uploads);
    return Promise.all(uploads);
  }

  async store(resource: Resource, path: string): Promise<StoredResource> {
    const status = await this.#bring(resource, path);
    return {
      ...located(this.#cluster, resource, path),
      ...(status && { size: status.length, timestamp: status.modificationTime }),
    };
  }

  async #bring({ source, field }: Resource, path: string): Promise<FileStatus | undefined> {
    const { fileSystems, downloads: prefixes, signal } = this.#cluster;
    const options = { user: this.#user, replication: this.#replication };
    switch (source.kind) {
      case 'hdfs':
        return this.#statusOf(source, field);
      case 'content':
        return fileSystems.client().create(path, source.content, options);
      case 'download':
        return download({ url: source.url, field, prefixes, signal }, (content) =>
          fileSystems.client().create(path, content, options),
        );
      case 'web':
        return undefined;
    }
  }

  async #statusOf({ fileSystem, path }: OnHdfs, field: string): Promise<FileStatus> {
    const uri = fileSystem + path;
    const status =
      this.#statuses.get(uri) ??
      (await readingAs(this.#user, field, () => this.#cluster.fileSystems.client(fileSystem).status(path, this.#user)));
    if (!status) throw new Refusal('FileNotFound', `${field}: ${uri} does not exist. Upload it, or mend the path.`);
    this.#statuses.set(uri, status);
    return status;
  }
}

/** A file that the run's user may not read is as good as missing. */
export async function readingAs<Result>(user: string, field: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const isDenied = error instanceof ClusterError && error.exception === 'AccessControlException';
    throw isDenied ? new Refusal('FileNotFound', `${field}: user "${user}" may not read it. ${error.message}`) : error;
  }
}
