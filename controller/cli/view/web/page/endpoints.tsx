import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatDuration } from '../../overview/time.ts';
import type { EndpointView } from '../../overview/views.ts';
import { Actions } from './components/actions.tsx';
import { byName, Card } from './components/card.tsx';
import { Elapsed, Facts, Time } from './components/facts.tsx';
import { FeedNotice } from './components/feed-notice.tsx';
import { OutsideLinks, PageLink, pathOf } from './components/links.tsx';
import type { Feed } from './state/feeds.ts';

function Command({ line }: { line: string }): VNode {
  const [label, setLabel] = useState('Copy');
  const copy = (): void =>
    void navigator.clipboard.writeText(line).then(
      () => setLabel('Copied'),
      () => setLabel('Not copied'),
    );
  return (
    <p class="command">
      <code>{line}</code>
      <button onClick={copy} onBlur={() => setLabel('Copy')} aria-live="polite">
        {label}
      </button>
    </p>
  );
}

function Endpoint({ view }: { view: EndpointView }): VNode {
  const { namespace, application, idleSince, idleTimeoutSeconds: timeout, lastFailure: failure } = view;
  const isSuspended = view.state === 'SUSPENDED';
  const sleeps = timeout ? `After ${formatDuration(timeout * 1000)} with no call` : 'Never';
  const facts = {
    Target: view.target,
    Server: application && <PageLink to={pathOf({ namespace, name: application })}>{application}</PageLink>,
    Executors: view.executors,
    'Idle for': idleSince ? <Elapsed since={idleSince} /> : view.state === 'READY' && 'In use now',
    Sleeps: !isSuspended && sleeps,
    'Last failure': failure && (
      <span title={failure.message}>
        {failure.reason}, <Time time={failure.time} />
      </span>
    ),
  };
  return (
    <Card
      view={view}
      buttons={
        <>
          <OutsideLinks links={view.links} />
          <Actions collection="endpoints" view={view} />
        </>
      }
    >
      <Facts of={facts} />
      {isSuspended ? <p class="quiet">Calls are refused until it is resumed.</p> : <Command line={view.connectLine} />}
    </Card>
  );
}

export function Endpoints({ feed }: { feed: Feed<EndpointView> }): VNode {
  return (
    <>
      <header>
        <h1 tabIndex={-1}>Connect endpoints</h1>
      </header>
      <FeedNotice feed={feed} noun="endpoints">
        An endpoint serves notebooks, and sleeps until it is called: <code>kubectl apply -f examples/connect.yaml</code>
      </FeedNotice>
      {byName(feed.items).map((view) => (
        <Endpoint key={view.uid} view={view} />
      ))}
    </>
  );
}
