import type { Owner } from '../backend.ts';

// Tags are lower case, because some ResourceManagers make them so and others do not.

const namespacePrefix = 'outrigger-namespace:';

export const targetTag = (targetUid: string): string => `outrigger-target:${targetUid.toLowerCase()}`;

export function ownTags(targetUid: string, owner: Owner): string[] {
  return [targetTag(targetUid), `${namespacePrefix}${owner.namespace}`, `outrigger-owner:${owner.uid.toLowerCase()}`];
}

export function namespaceIn(tags: string): string | undefined {
  return tags
    .toLowerCase()
    .split(',')
    .find((tag) => tag.startsWith(namespacePrefix))
    ?.slice(namespacePrefix.length);
}
