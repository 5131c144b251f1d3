import { posix as path } from 'node:path';
import { targetKey } from '../../../api/mark.ts';
import type { FileStatus, WebHdfs } from '../../../clients/hadoop/webhdfs.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { TargetIdentity } from '../../ownership.ts';

// Closing a file on HDFS takes about 0.4 s however small it is, so files that many runs have in common are written
// once. A folder serves the runs of one namespace and user that begin in one hour. Each run records its folder before
// it uses it, and a folder is removed whole once no unfinished run has recorded it or names it in its mark.

const hour = 3_600_000;

export const cacheFolder = (home: string): string => `${home}/.outrigger-cache`;

/** The name's part lets a later target of that name find the folders of this one. */
export const sharedRoot = (home: string, { name, uid }: TargetIdentity): string =>
  `${cacheFolder(home)}/${targetKey(name)}-${uid}`;

export const hourAt = (time: Date): number => Math.floor(time.getTime() / hour);

export const sharedFolderName = (namespace: string, hours: number): string => `${namespace}.${hours}`;

export const hourOf = (folder: string | undefined): number | undefined =>
  Number(folder?.split('.').at(-1)) || undefined;

/** Undefined if the name is not ours. A folder is retired an hour after its own ends, as clocks differ. */
export function readSharedFolderName(name: string, now: Date): { namespace: string; isRetired: boolean } | undefined {
  const [, namespace, hours] = /^([-a-z0-9]+)\.(\d+)$/.exec(name) ?? [];
  return namespace === undefined ? undefined : { namespace, isRetired: (Number(hours) + 2) * hour <= now.getTime() };
}

export interface SharedFile {
  /** The shared path, which holds the digest of the file's content. */
  path: string;
  user: string;
  /** Writes the file where only its own run sees it, and returns that path. */
  write: () => Promise<string>;
}

/** Stores files under their digests. HDFS is asked each time, so a file that someone has removed is written again. */
export class SharedFiles {
  readonly #hdfs: WebHdfs;
  readonly #inFlight = new Map<string, Promise<FileStatus>>();

  constructor(hdfs: WebHdfs) {
    this.#hdfs = hdfs;
  }

  store(file: SharedFile): Promise<FileStatus> {
    const pending =
      this.#inFlight.get(file.path) ?? this.#findOrWrite(file).finally(() => this.#inFlight.delete(file.path));
    this.#inFlight.set(file.path, pending);
    return pending;
  }

  /** The file is renamed into place, which shows only whole files and never replaces one that a live run relies on. */
  async #findOrWrite({ path: place, user, write }: SharedFile): Promise<FileStatus> {
    const known = await this.#hdfs.status(place, user);
    if (known) return known;
    await this.#hdfs.makeDirectory(path.dirname(place), user, 700);
    const written = await write();
    await this.#hdfs.rename(written, place, user);
    const status = await this.#hdfs.status(place, user);
    if (!status) throw new ClusterError(`A file could not be moved to ${place}.`);
    return status;
  }
}
