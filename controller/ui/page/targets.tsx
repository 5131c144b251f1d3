import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ApplicationView, TargetView } from '../../overview/views.ts';
import { byName, Card } from './components/card.tsx';
import { count, Elapsed, Facts, Warnings } from './components/facts.tsx';
import { FeedNotice } from './components/feed-notice.tsx';
import { PageLink, pathOf } from './components/links.tsx';
import type { Feeds } from './state/feeds.ts';

const mostInLine = 5;

/** `line` has the waiting applications that the caller may see, longest wait first. */
function Target({ view, line }: { view: TargetView; line: ApplicationView[] }): VNode {
  const { name, backend, version, liveRuns, maxRunning: { total, perNamespace } = {} } = view;
  const facts = {
    Cluster: backend && `${backend === 'yarn' ? 'YARN' : 'Nomad'} ${version ?? ''}`,
    Spark: view.sparkVersions.join(', '),
    'Live runs': (
      <PageLink to={`/?target=${name}`}>
        {count(liveRuns)}
        {total !== undefined && ` of ${count(total)}`}
      </PageLink>
    ),
    'For each namespace': perNamespace !== undefined && `At most ${count(perNamespace)}`,
    'Waiting for a slot': view.maxRunning && count(Math.max(view.waiting, line.length)),
    Default: view.isDefault && 'Yes',
  };
  return (
    <Card view={view}>
      <Warnings warnings={view.warnings} />
      <Facts of={facts} />
      {line.length > 0 && (
        <ol class="line" aria-label="Those that have waited longest">
          {line.slice(0, mostInLine).map((one) => (
            <li key={one.uid}>
              <PageLink to={pathOf(one)}>
                {one.namespace}/{one.name}
              </PageLink>{' '}
              <span class="quiet">
                has waited <Elapsed since={one.since ?? one.created} />
              </span>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}

export function Targets({ feeds: { targets, applications } }: { feeds: Feeds }): VNode {
  const waiting = useMemo(
    () =>
      applications.items
        .filter(({ reason }) => reason === 'AtMaxRunning')
        .toSorted((a, b) => Date.parse(a.since ?? '') - Date.parse(b.since ?? '')),
    [applications.items],
  );
  const lineOf = ({ name, isDefault }: TargetView): ApplicationView[] =>
    waiting.filter(({ target }) => (target ? target === name : isDefault));
  return (
    <>
      <header>
        <h1 tabIndex={-1}>Targets</h1>
      </header>
      <FeedNotice feed={targets} noun="targets">
        A target describes a cluster: <code>outrigger init yarn | kubectl apply -f -</code>
      </FeedNotice>
      {byName(targets.items).map((view) => (
        <Target key={view.uid} view={view} line={lineOf(view)} />
      ))}
    </>
  );
}
