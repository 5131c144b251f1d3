import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatDuration, lengthOf } from '../../overview/time.ts';
import type { ApplicationView } from '../../overview/views.ts';
import { newestFirst } from './applications/list.tsx';
import { Actions } from './components/actions.tsx';
import { byName, Card } from './components/card.tsx';
import { Facts, inWords, Time } from './components/facts.tsx';
import { FeedNotice } from './components/feed-notice.tsx';
import { PageLink, pathOf } from './components/links.tsx';
import { useNow } from './state/clock.ts';
import { keyOf, type Feeds } from './state/feeds.ts';

const mostBars = 24;

/** A bar's height is its run's length, and its colour the result. The newest is on the right. */
function RunBars({ runs }: { runs: ApplicationView[] }): VNode {
  const now = useNow();
  const length = ({ started, ended }: ApplicationView): number => (started ? lengthOf(started, ended, now) : 0);
  const longest = Math.max(...runs.map(length), 1);
  if (runs.length === 0) return <p class="quiet">No run is kept yet.</p>;
  return (
    <ol class="bars" aria-label="Recent runs, oldest first">
      {runs.toReversed().map((run) => (
        <li key={run.uid}>
          <PageLink to={pathOf(run)} label={`${run.name}: ${inWords(run.state)}, ${formatDuration(length(run))}`}>
            <span class={run.tone} style={{ height: `${(100 * length(run)) / longest}%` }} />
          </PageLink>
        </li>
      ))}
    </ol>
  );
}

function runsBySchedule(applications: ApplicationView[]): Map<string, ApplicationView[]> {
  const groups = new Map<string, ApplicationView[]>();
  for (const run of newestFirst(applications.filter(({ schedule }) => schedule))) {
    const key = keyOf({ namespace: run.namespace, name: run.schedule ?? '' });
    groups.set(key, [...(groups.get(key) ?? []), run].slice(0, mostBars));
  }
  return groups;
}

export function Schedules({ feeds: { schedules, applications } }: { feeds: Feeds }): VNode {
  const runs = useMemo(() => runsBySchedule(applications.items), [applications.items]);
  return (
    <>
      <header>
        <h1 tabIndex={-1}>Schedules</h1>
      </header>
      <FeedNotice feed={schedules} noun="schedules">
        A schedule starts an application at each tick: <code>kubectl apply -f examples/scheduled.yaml</code>
      </FeedNotice>
      {byName(schedules.items).map((view) => {
        const own = runs.get(keyOf(view)) ?? [];
        const facts = {
          Schedule: <code>{`${view.schedule} ${view.timeZone ?? ''}`.trim()}</code>,
          'Next tick': view.nextRun ? <Time time={view.nextRun} /> : 'None',
          'Last run': own[0] && (
            <PageLink to={pathOf(own[0])}>
              {inWords(own[0].state)}, <Time time={own[0].created} />
            </PageLink>
          ),
        };
        return (
          <Card key={view.uid} view={view} buttons={<Actions collection="schedules" view={view} />}>
            <div class="beside">
              <Facts of={facts} />
              <Facts of={{ 'Recent runs, by duration': <RunBars runs={own} /> }} />
            </div>
          </Card>
        );
      })}
    </>
  );
}
