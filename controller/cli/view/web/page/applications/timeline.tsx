import type { VNode } from 'preact';
import { formatDuration, lengthOf } from '../../../overview/time.ts';
import type { Attempt } from '../../../overview/views.ts';
import { Time } from '../components/facts.tsx';
import { useNow } from '../state/clock.ts';

/** The newest attempt is on top. All bars have one scale, so their lengths compare. */
export function Timeline({ attempts }: { attempts: Attempt[] }): VNode {
  const now = useNow();
  const totalOf = ({ phases }: Attempt): number =>
    phases.reduce((sum, { from, to }) => sum + lengthOf(from, to, now), 0);
  const longest = Math.max(...attempts.map(totalOf), 1);
  if (attempts.length === 0) return <p class="quiet">There has been no attempt yet.</p>;
  return (
    <ol class="timeline">
      {attempts.toReversed().map(({ runId, result, tone, phases }) => (
        <li key={runId ?? phases[0]?.from}>
          <div>
            <span class={`badge ${tone}`}>{result ?? 'In progress'}</span>
            <span class="quiet">{phases[0] && <Time time={phases[0].from} />}</span>
          </div>
          <div>
            <div class="track" aria-hidden="true">
              {phases.map(({ name, from, to }) => (
                <span
                  key={name}
                  class={`phase-${name}`}
                  style={{ width: `${(100 * lengthOf(from, to, now)) / longest}%` }}
                />
              ))}
            </div>
            <p class="legend">
              {phases.map(({ name, from, to }) => (
                <span key={name} class={`phase-${name}`}>
                  {name === 'submitted' ? 'on the cluster' : name} {formatDuration(lengthOf(from, to, now))}
                </span>
              ))}
              <code>{runId}</code>
            </p>
          </div>
        </li>
      ))}
    </ol>
  );
}
