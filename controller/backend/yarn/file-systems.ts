import { posix } from 'node:path';
import { Refusal } from '../../api/refusal.ts';
import { defaultFileSystemOf } from '../../clients/hadoop/addresses.ts';
import type { HadoopConfiguration } from '../../clients/hadoop/configuration.ts';
import {
  authorityOf,
  defaultMountTable,
  HdfsClients,
  isSameFileSystem,
  type StagingChoice,
} from '../../clients/hadoop/file-systems.ts';
import { MountTable, type Location } from '../../clients/hadoop/mount-table.ts';
import type { HadoopSession } from '../../clients/hadoop/session.ts';
import { WebHdfs } from '../../clients/hadoop/webhdfs.ts';
import type { FileLocator, RemotePath } from './render/cluster-settings.ts';

export interface FileSystemOptions extends StagingChoice {
  hadoop: HadoopConfiguration;
  session: HadoopSession;
  /** The other file systems that the target's policy allows. */
  others: string[];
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

  constructor({ hadoop, session, others, ...choice }: FileSystemOptions) {
    this.#hadoop = hadoop;
    this.#defaultFs = defaultFileSystemOf(hadoop);
    this.#mounts = defaultMountTable(hadoop);
    const clients = new HdfsClients(hadoop, session, choice);
    this.stagingFs = clients.stagingFs;
    const behindDefault = this.#mounts?.hdfsMounts ?? (this.#defaultFs.startsWith('hdfs:') ? [this.#defaultFs] : []);
    for (const uri of [this.stagingFs, ...behindDefault, ...others].filter((other) => other !== 'hdfs://')) {
      if (!this.#find(uri)) this.#clients.set(`hdfs://${authorityOf(uri)}`, clients.open(uri));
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
