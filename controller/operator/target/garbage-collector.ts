import { sharedFolderOf } from '../../api/run.ts';
import { messageOf } from '../../text/error-message.ts';
import type { SweepOptions } from './ownership/orphans.ts';

/**
 * Removes the files and Nomad Variables that no open run needs. Never rejects. A run is stored before its files are
 * written, so anything that is listed first and found unclaimed afterwards can never be needed again.
 */
export async function collectGarbage(
  { sender: { target }, backend, claims, logger }: SweepOptions,
  isLive: (id: string) => boolean,
  isLastTime: boolean,
): Promise<void> {
  try {
    const folders = new Set(claims.onTarget(target).map(({ run }) => sharedFolderOf(run)));
    const found = await backend.findGarbage(
      (name) => isLive(name) || claims.of(target, name) !== undefined || folders.has(name),
      isLastTime,
    );
    const watched = found.filter(({ namespace }) => namespace === undefined || claims.watchesNamespace(namespace));
    for (const namespace of new Set(watched.map((garbage) => garbage.namespace))) {
      const claimed = new Set((await claims.readFromApiServer(target, namespace)).flatMap(({ inUse }) => inUse));
      for (const { name, remove } of watched.filter(
        (garbage) => garbage.namespace === namespace && !claimed.has(garbage.name),
      )) {
        logger.debug('Removing what no run needs', { name });
        await remove();
      }
    }
  } catch (error) {
    logger.warn('Leftovers could not be removed', { error: messageOf(error) });
  }
}
