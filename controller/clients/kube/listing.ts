import type { ResourceType } from '../../api/meta.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import type { KubeClient, Listing, ListOptions } from './client.ts';
import { KubeError } from './errors.ts';
import type { KubeObject } from './object.ts';
import type { WatchedStore } from './store.ts';

const endAnnotation = 'k8s.io/initial-events-end';

/** A stream has a delay of its own, which a short list is spared. */
const streamedAbove = 50;

/** A consistent listing, as the initial events of a watch. Throws unless the server marks their end. */
async function* streamed(
  client: KubeClient,
  type: ResourceType,
  scope: ListOptions,
): AsyncGenerator<Listing, void, void> {
  for await (const event of client.watch(type, scope, { timeoutSeconds: 300, silenceSeconds: 30 })) {
    const { resourceVersion, annotations } = event.object.metadata;
    if (event.type === 'ADDED') yield { items: [event.object], resourceVersion };
    else if (event.type !== 'BOOKMARK') break;
    else if (annotations?.[endAnnotation] === 'true') return yield { items: [], resourceVersion };
  }
  throw new KubeError('The watch ended before its initial events did.');
}

/**
 * Replaces a store's objects with those of the API server, and returns the listing's version. Many are asked for as a
 * stream, which the server serves from its cache for less work. If it cannot, they are read in pages.
 */
export async function listInto(
  store: WatchedStore,
  { client, type, scope = {}, logger }: { client: KubeClient; type: ResourceType; scope?: ListOptions; logger: Logger },
): Promise<string> {
  const requestedAt = store.refreshCount;

  async function replaceWith(listing: AsyncIterable<Listing>): Promise<string> {
    let version = '';
    async function* objects(): AsyncGenerator<KubeObject[]> {
      for await (const { items, resourceVersion } of listing) {
        version = resourceVersion;
        yield items;
      }
    }
    await store.replace(objects(), scope.namespace, requestedAt);
    return version;
  }

  const { count } = await client.head(type, scope);
  if (count <= streamedAbove) return replaceWith(client.pages(type, scope));
  return replaceWith(streamed(client, type, scope)).catch((error: unknown) => {
    logger.info('The list could not be streamed, and is read in pages', { error: messageOf(error) });
    return replaceWith(client.pages(type, scope));
  });
}
