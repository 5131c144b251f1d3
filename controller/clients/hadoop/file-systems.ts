import { posix } from 'node:path';
import { ConfigurationError } from '../http/errors.ts';
import { defaultFileSystemOf, describedFileSystems, haTokenServiceOf, nameNodesOf } from './addresses.ts';
import type { HadoopConfiguration } from './configuration.ts';
import { MountTable } from './mount-table.ts';
import type { HadoopSession } from './session.ts';
import { WebHdfs } from './webhdfs.ts';

const comparable = (uri: string): string =>
  uri
    .toLowerCase()
    .replace(/\/$/, '')
    .replace(/:8020$/, '');

export const isSameFileSystem = (one: string, other: string): boolean => comparable(one) === comparable(other);

export const authorityOf = (uri: string): string => uri.replace(/^\w+:\/\/|\/$/g, '');

export function defaultMountTable(hadoop: HadoopConfiguration): MountTable | undefined {
  const uri = defaultFileSystemOf(hadoop);
  return uri.startsWith('viewfs:') ? new MountTable(hadoop, authorityOf(uri)) : undefined;
}

/**
 * The default file system if it is HDFS, else the HDFS that the user's home is mounted from, else the only HDFS.
 * `setting` is where the user can name one if there is none.
 */
export function stagingFileSystemOf(hadoop: HadoopConfiguration, user: string, setting: string): string {
  const defaultFs = defaultFileSystemOf(hadoop);
  const mounts = defaultMountTable(hadoop);
  const [only, other] = describedFileSystems(hadoop);
  const candidates = [defaultFs, mounts?.resolve(posix.join(mounts.homes, user))?.fileSystem, other ? undefined : only];
  const found = candidates.find((uri) => uri?.startsWith('hdfs:'));
  if (found) return found;
  throw new ConfigurationError(`Runs are staged on HDFS, and fs.defaultFS is ${defaultFs}. Name an HDFS ${setting}.`);
}

/** The HDFS to stage on, if it is named, and the addresses that stand for its NameNodes, if any do. */
export interface StagingChoice {
  staging?: string | undefined;
  gateways?: string[] | undefined;
}

/** The clients of the HDFS clusters that one configuration describes. */
export class HdfsClients {
  readonly stagingFs: string;
  readonly #hadoop: HadoopConfiguration;
  readonly #session: HadoopSession;
  readonly #gateways: string[] | undefined;

  constructor(hadoop: HadoopConfiguration, session: HadoopSession, { staging, gateways }: StagingChoice) {
    this.stagingFs =
      staging?.replace(/\/$/, '') ??
      stagingFileSystemOf(hadoop, session.identity.user, 'in spec.yarn.stagingFileSystem');
    this.#hadoop = hadoop;
    this.#session = session;
    this.#gateways = gateways;
  }

  open(uri = this.stagingFs): WebHdfs {
    const defaultFs = defaultFileSystemOf(this.#hadoop);
    // The settings that name no nameservice describe the default file system, if that is HDFS.
    const isLocal = isSameFileSystem(uri, defaultFs.startsWith('hdfs:') ? defaultFs : this.stagingFs);
    const gateways = uri === this.stagingFs ? this.#gateways : undefined;
    const addresses = gateways ?? nameNodesOf(this.#hadoop, authorityOf(uri), isLocal);
    return new WebHdfs(this.#session, addresses, haTokenServiceOf(this.#hadoop, authorityOf(uri)));
  }
}
