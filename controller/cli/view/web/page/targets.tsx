import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ApplicationView, TargetView } from '../../overview/views.ts';
import { byName, Card } from './components/card.tsx';
import { count, Elapsed, Facts, Warnings } from './components/facts.tsx';
import { FeedNotice } from './components/feed-notice.tsx';
import { PageLink, pathOf } from './components/links.tsx';
import type { Feeds } from './state/feeds.ts';

const mostInLine = 5;

interface TargetProps {
  view: TargetView;
  /** The waiting applications that the caller may see, in the order in which they get a slot. */
  line: ApplicationView[];
  /** The only namespace that the caller sees. Places in the line are then not known. */
  namespace: string | undefined;
}

function Target({ view, line, namespace }: TargetProps): VNode {
  const List = namespace ? 'ul' : 'ol';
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
      {line.length > 0 && namespace && <p class="quiet">Only those of {namespace} are listed. Others may be ahead.</p>}
      {line.length > 0 && (
        <List class="line" aria-label="The next in line">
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
        </List>
      )}
    </Card>
  );
}

export function Targets({ feeds: { targets, applications } }: { feeds: Feeds }): VNode {
  const waiting = useMemo(
    () =>
      applications.items
        .filter(({ reason }) => reason === 'AtMaxRunning')
        .toSorted((a, b) => ((a.rank ?? '') < (b.rank ?? '') ? -1 : 1)),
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
        <Target key={view.uid} view={view} line={lineOf(view)} namespace={applications.state.namespace} />
      ))}
    </>
  );
}
