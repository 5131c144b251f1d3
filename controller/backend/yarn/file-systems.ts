import { posix } from 'node:path';
import {
  defaultFileSystemOf,
  describedFileSystems,
  haTokenServiceOf,
  nameNodesOf,
} from '../../clients/hadoop/addresses.ts';
import type { HadoopConfiguration } from '../../clients/hadoop/configuration.ts';
import { MountTable, type Location } from '../../clients/hadoop/mount-table.ts';
import type { HadoopSession } from '../../clients/hadoop/session.ts';
import { WebHdfs } from '../../clients/hadoop/webhdfs.ts';
import { ConfigurationError } from '../../clients/http/errors.ts';
import { Refusal } from '../../api/refusal.ts';
import type { FileLocator, RemotePath } from './render/cluster-settings.ts';

const comparable = (uri: string): string =>
  uri
    .toLowerCase()
    .replace(/\/$/, '')
    .replace(/:8020$/, '');

export const isSameFileSystem = (one: string, other: string): boolean => comparable(one) === comparable(other);

const authorityOf = (uri: string): string => uri.replace(/^\w+:\/\/|\/$/g, '');

export interface FileSystemOptions {
  hadoop: HadoopConfiguration;
  session: HadoopSession;
  /** The HDFS to stage on. Undefined means that it follows from Hadoop's files. */
  staging: string | undefined;
  /** These addresses are used in place of the staging file system's NameNodes. */
  gateways: string[] | undefined;
  /** The other file systems that the target's policy allows. */
  others: string[];
}

function defaultMountTable(hadoop: HadoopConfiguration): MountTable | undefined {
  const uri = defaultFileSystemOf(hadoop);
  return uri.startsWith('viewfs:') ? new MountTable(hadoop, authorityOf(uri)) : undefined;
}

/** The default file system if it is HDFS, else the HDFS that the user's home is mounted from, else the only HDFS. */
export function stagingFileSystemOf(hadoop: HadoopConfiguration, user: string): string {
  const defaultFs = defaultFileSystemOf(hadoop);
  const mounts = defaultMountTable(hadoop);
  const described = describedFileSystems(hadoop);
  const candidates = [
    defaultFs,
    mounts?.resolve(posix.join(mounts.homes, user))?.fileSystem,
    described.length === 1 ? described[0] : undefined,
  ];
  const found = candidates.find((uri) => uri?.startsWith('hdfs:'));
  if (found) return found;
  throw new ConfigurationError(
    `Runs are staged on HDFS, and fs.defaultFS is ${defaultFs}. Name an HDFS in spec.yarn.stagingFileSystem.`,
  );
}

/** The HDFS clusters that a target may use. No other is ever contacted, whatever an application names. */
export class FileSystems implements FileLocator {
  /** The HDFS that runs are staged on, such as `hdfs://nameservice`. */
  readonly stagingFs: string;
  /** The file systems that a job uses without naming them: the staging one, and those behind the default one. */
  readonly implied: string[];
  readonly #hadoop: HadoopConfiguration;
  readonly #defaultFs: string;
  readonly #mounts: MountTable | undefined;
  readonly #clients = new Map<string, WebHdfs>();

  constructor({ hadoop, session, staging, gateways, others }: FileSystemOptions) {
    this.#hadoop = hadoop;
    this.#defaultFs = defaultFileSystemOf(hadoop);
    this.#mounts = defaultMountTable(hadoop);
    this.stagingFs = staging?.replace(/\/$/, '') ?? stagingFileSystemOf(hadoop, session.identity.user);
    const behindDefault = this.#mounts?.hdfsMounts ?? (this.#defaultFs.startsWith('hdfs:') ? [this.#defaultFs] : []);
    // The settings that name no nameservice describe the default file system, if that is HDFS.
    const local = this.#defaultFs.startsWith('hdfs:') ? this.#defaultFs : this.stagingFs;
    for (const uri of [this.stagingFs, ...behindDefault, ...others].filter((other) => other !== 'hdfs://')) {
      if (this.#find(uri)) continue;
      const authority = authorityOf(uri);
      const addresses =
        (uri === this.stagingFs ? gateways : undefined) ?? nameNodesOf(hadoop, authority, isSameFileSystem(uri, local));
      this.#clients.set(`hdfs://${authority}`, new WebHdfs(session, addresses, haTokenServiceOf(hadoop, authority)));
    }
    this.implied = [...new Set([this.stagingFs, ...behindDefault.flatMap((uri) => this.#find(uri) ?? [])])];
  }

  uriOf(authority: string, field: string): string {
    const found = this.#find(`hdfs://${authority}`) ?? (authority ? undefined : this.#find(this.#defaultFs));
    if (found || !authority) return found ?? this.stagingFs;
    throw new Refusal(
      'PolicyViolation',
      `${field}: hdfs://${authority} is neither the target's file system, ${this.stagingFs}, nor in its policy.fileSystems.`,
    );
  }

  locate({ scheme, authority, path }: RemotePath, field: string): Location | undefined {
    if (scheme === 'hdfs') return { fileSystem: this.uriOf(authority, field), path };
    if (scheme !== 'viewfs') return undefined;
    const found = this.#mountTable(authority).resolve(path);
    if (!found)
      throw new Refusal('FileNotFound', `${field}: ${path} is under no mount point of viewfs://${authority}.`);
    return found.fileSystem.startsWith('hdfs:')
      ? { fileSystem: this.uriOf(authorityOf(found.fileSystem), field), path: found.path }
      : undefined;
  }

  mountedIn(authority: string, field: string): string[] {
    return this.#mountTable(authority).hdfsMounts.map((uri) => this.uriOf(authorityOf(uri), field));
  }

  /** The scheme that a path with none has on this cluster. */
  get defaultScheme(): string {
    return this.#defaultFs.replace(/:.*/, '');
  }

  /** A user's home folder on the staging file system. */
  homeOf(user: string): string {
    const mounted = this.#mounts?.resolve(posix.join(this.#mounts.homes, user));
    if (mounted && isSameFileSystem(mounted.fileSystem, this.stagingFs)) return mounted.path;
    return posix.join(this.#hadoop.get('dfs.user.home.dir.prefix') ?? '/user', user);
  }

  client(uri = this.stagingFs): WebHdfs {
    const client = this.#clients.get(uri);
    if (!client) throw new Error(`${uri} is not a file system of this target`);
    return client;
  }

  #find(uri: string): string | undefined {
    return [...this.#clients.keys()].find((known) => isSameFileSystem(known, uri));
  }

  #mountTable(authority: string): MountTable {
    return (authority ? undefined : this.#mounts) ?? new MountTable(this.#hadoop, authority);
  }
}
