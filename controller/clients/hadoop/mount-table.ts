import { posix } from 'node:path';
import type { HadoopConfiguration } from './configuration.ts';

/** A path on a file system, such as `/user/etl` on `hdfs://lake`. The path is not encoded. */
export interface Location {
  fileSystem: string;
  path: string;
}

function locationOf(uri: string): Location {
  const [, fileSystem = '', path = '/'] = /^([a-z][a-z0-9+.-]*:\/\/[^/]*)?(\/.*)?$/is.exec(uri) ?? [];
  return { fileSystem, path };
}

/** The links of one `viewfs:` file system, as `fs.viewfs.mounttable.<name>.*` gives them. */
export class MountTable {
  /** The folder that holds the users' homes. */
  readonly homes: string;
  /** The longest mount point comes first, so that the first match is the right one. */
  readonly #links: [mountPoint: string, target: Location][];

  constructor(hadoop: HadoopConfiguration, authority: string) {
    const table = authority.replace(/:\d+$/, '') || (hadoop.get('fs.viewfs.mounttable.default.name.key') ?? 'default');
    const prefix = `fs.viewfs.mounttable.${table}.`;
    this.homes = hadoop.get(`${prefix}homedir`) ?? '/user';
    this.#links = [...hadoop.properties.keys()]
      .flatMap((name): [string, Location][] => {
        const link =
          name.startsWith(prefix) && /^link(?:\.(\/.*)|Fallback|MergeSlash)$/.exec(name.slice(prefix.length));
        return link ? [[posix.join(link[1] ?? '/', '/'), locationOf(hadoop.get(name) ?? '')]] : [];
      })
      .toSorted(([a], [b]) => b.length - a.length);
  }

  /** Each HDFS that is mounted. */
  get hdfsMounts(): string[] {
    return [...new Set(this.#links.map(([, { fileSystem }]) => fileSystem))].filter((uri) => uri.startsWith('hdfs:'));
  }

  /** Where a path really is. Undefined if it is under no mount point. */
  resolve(path: string): Location | undefined {
    const [mountPoint, target] = this.#links.find(([point]) => `${path}/`.startsWith(point)) ?? [];
    return target && { fileSystem: target.fileSystem, path: posix.join(target.path, path.slice(mountPoint?.length)) };
  }
}
