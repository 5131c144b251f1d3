import { formatTime } from '../../../api/meta.ts';
import type { ActiveApplication } from '../cache/summary.ts';

/** Times have whole seconds, and resource versions order what happened within one. */
const rankAt = (time: string, resourceVersion: string): string => `${time}/${resourceVersion.padStart(20, '0')}`;

/** An application's place in the line, the lowest first. A first attempt counts from the application's creation. */
export function rankOf({ metadata, status, firstVersion }: ActiveApplication, now: Date): string {
  if (status.waiting) return status.waiting.rank;
  const isFirst = !status.run && !status.history;
  return isFirst
    ? rankAt(metadata.creationTimestamp ?? '', firstVersion)
    : rankAt(formatTime(now), metadata.resourceVersion);
}
