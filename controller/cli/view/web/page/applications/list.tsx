import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ApplicationView } from '../../../overview/views.ts';
import { count } from '../components/facts.tsx';
import { Empty, FeedNotice } from '../components/feed-notice.tsx';
import { PageLink } from '../components/links.tsx';
import type { Feed } from '../state/feeds.ts';
import { Filters, matching } from './filters.tsx';
import { Table } from './table.tsx';

const compare = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1);

export const newestFirst = (applications: ApplicationView[]): ApplicationView[] =>
  applications.toSorted((a, b) => compare(b.created, a.created) || compare(a.name, b.name));

export function ApplicationList({ feed, query }: { feed: Feed<ApplicationView>; query: URLSearchParams }): VNode {
  const all = useMemo(() => newestFirst(feed.items), [feed.items]);
  const matches = useMemo(() => matching(all, query), [all, query]);
  const state = query.get('state');
  const shown = state ? matches.filter(({ tone }) => tone === state) : matches;
  const isLoading = feed.state.phase === 'loading';
  return (
    <>
      <header>
        <h1 tabIndex={-1}>Applications</h1>
        <span class="quiet">
          {feed.state.namespace && `Only the namespace ${feed.state.namespace} is shown. `}
          {isLoading && all.length > 0 && `Loading… ${count(all.length)} so far`}
        </span>
      </header>
      <FeedNotice feed={feed} noun="applications">
        One appears here as soon as you apply it: <code>kubectl apply -f examples/pi.yaml</code>
      </FeedNotice>
      {all.length > 0 && <Filters all={all} matches={matches} query={query} />}
      {shown.length > 0 && <Table key={query.toString()} applications={shown} />}
      {shown.length === 0 && all.length > 0 && (
        <Empty title={isLoading ? 'No match so far' : 'No application matches'}>
          <PageLink to="/">Clear the search and the filters</PageLink>
        </Empty>
      )}
    </>
  );
}
