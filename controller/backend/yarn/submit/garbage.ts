import pLimit from 'p-limit';
import { targetKey } from '../../../api/mark.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import type { Garbage } from '../../backend.ts';
import type { YarnCluster } from '../cluster.ts';
import type { YarnLister } from '../observe/lister.ts';
import { cacheFolder, readSharedFolderName } from './shared-files.ts';

/** The prefix of our folders in a staging directory, which tells them from spark-submit's. */
export const senderPrefix = (targetUid: string): string => `outrigger-${targetUid.slice(0, 8)}-`;

/** Finds what runs may no longer need: shared folders, and staging directories that a late request has brought back. */
export class GarbageFinder {
  readonly #cluster: YarnCluster;
  readonly #lister: YarnLister;
  /** The staging directories, by user, that have been found not to be this target's. */
  readonly #foreign = new Map<string, Set<string>>();

  constructor(cluster: YarnCluster, lister: YarnLister) {
    this.#cluster = cluster;
    this.#lister = lister;
  }

  async find(isInUse: (name: string) => boolean, isLastTime: boolean): Promise<Garbage[]> {
    const ofUser = async (user: string): Promise<Garbage[]> => {
      try {
        return [...(await this.#sharedFolders(user, isLastTime)), ...(await this.#stagingDirectories(user, isInUse))];
      } catch (error) {
        // The policy may name a user whom the cluster does not let the operator impersonate.
        if (error instanceof ClusterError && error.reason === 'ClusterRefused') return [];
        throw error;
      }
    };
    return (await pLimit(4).map(this.#cluster.possibleUsers, ofUser)).flat().filter(({ name }) => !isInUse(name));
  }

  /** Other targets of this name, earlier ones or those of another Kubernetes cluster, lose only their retired folders. */
  async #sharedFolders(user: string, isLastTime: boolean): Promise<Garbage[]> {
    const { fileSystems, identity } = this.#cluster;
    const cache = cacheFolder(fileSystems.homeOf(user));
    const garbage: Garbage[] = [];
    for (const { pathSuffix } of await fileSystems.client().list(cache, user)) {
      const isOwn = pathSuffix.endsWith(identity.uid);
      if (!isOwn && !pathSuffix.startsWith(`${targetKey(identity.name)}-`)) continue;
      const scope = { takesAll: isOwn && isLastTime, takesRoot: !isOwn || isLastTime };
      garbage.push(...(await this.#foldersIn(`${cache}/${pathSuffix}`, user, scope)));
    }
    return garbage;
  }

  async #foldersIn(root: string, user: string, scope: { takesAll: boolean; takesRoot: boolean }): Promise<Garbage[]> {
    const hdfs = this.#cluster.fileSystems.client();
    const remove = async (folder: string): Promise<void> => {
      await hdfs.remove(folder, user);
      if (scope.takesRoot) await hdfs.removeIfEmpty(root, user);
    };
    return (await hdfs.list(root, user)).flatMap(({ pathSuffix }) => {
      const { namespace, isRetired } = readSharedFolderName(pathSuffix, this.#cluster.clock.now()) ?? {};
      const name = `${root}/${pathSuffix}`;
      const isFree = (isRetired || scope.takesAll) && !this.#lister.isFolderInUse(pathSuffix);
      return namespace && isFree ? [{ name, namespace, remove: () => remove(name) }] : [];
    });
  }

  async #stagingDirectories(user: string, isInUse: (name: string) => boolean): Promise<Garbage[]> {
    const { fileSystems, identity } = this.#cluster;
    const hdfs = fileSystems.client();
    const known = this.#foreign.get(user);
    const foreign = new Set<string>();
    const ids = (await hdfs.list(this.#cluster.stagingRoot(user), user)).map(({ pathSuffix }) => pathSuffix);
    const garbage: Garbage[] = [];
    for (const id of ids.filter((name) => /^application_\d+_\d+$/.test(name) && !isInUse(name))) {
      const directory = this.#cluster.stagingDirectory(id, user);
      const inside = known?.has(id) ? undefined : await hdfs.list(directory, user);
      if (inside?.some(({ pathSuffix }) => pathSuffix.startsWith(senderPrefix(identity.uid))))
        garbage.push({ name: id, remove: () => hdfs.remove(directory, user) });
      else if (inside?.length !== 0) foreign.add(id);
    }
    this.#foreign.set(user, foreign);
    return garbage;
  }
}
