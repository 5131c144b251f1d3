import type { ComponentChildren, VNode } from 'preact';
import { formatDuration, formatRelative, lengthOf } from '../../../overview/time.ts';
import type { View } from '../../../overview/views.ts';
import { useNow } from '../state/clock.ts';

/** `PENDING_RERUN` becomes "Pending rerun". */
export const inWords = (state: string): string =>
  state.charAt(0).toUpperCase() + state.slice(1).toLowerCase().replaceAll('_', ' ');

export const count = (number: number): string => number.toLocaleString('en');

/** In the reader's zone, which it names. */
export const clockTime = (time: string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' });

export function Badge({ view: { tone, state } }: { view: Pick<View, 'tone' | 'state'> }): VNode {
  return <span class={`badge ${tone}`}>{inWords(state)}</span>;
}

export function Time({ time }: { time: string }): VNode {
  return (
    <time dateTime={time} title={clockTime(time)}>
      {formatRelative(time, useNow())}
    </time>
  );
}

export function Elapsed({ since }: { since: string }): VNode {
  return <span title={`Since ${clockTime(since)}`}>{formatDuration(lengthOf(since, undefined, useNow()))}</span>;
}

/** Labels with their values. One that has no value is left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }): VNode {
  const known = Object.entries(of).filter(([, value]) => value !== undefined && value !== '' && value !== false);
  return (
    <dl class="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="notice waiting" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}
