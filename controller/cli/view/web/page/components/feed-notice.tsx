import type { ComponentChildren, VNode } from 'preact';
import type { Feed } from '../state/feeds.ts';

interface FeedNoticeProps {
  feed: Feed<unknown>;
  /** What the feed holds, in the plural. */
  noun: string;
  /** How to make the first one. */
  children: ComponentChildren;
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty" role="status">
      <h2>{title}</h2>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Says why a list is empty or may be out of date. Nothing is shown for a live list with items. */
export function FeedNotice({ feed: { state, items }, noun, children }: FeedNoticeProps): VNode | null {
  if (state.phase === 'stale')
    return (
      <p class="notice waiting" role="status">
        <strong>{items.length > 0 ? 'This list may be out of date.' : `The ${noun} cannot be read.`}</strong>{' '}
        {state.message}
      </p>
    );
  if (items.length > 0) return null;
  if (state.phase === 'loading') return <Empty title={`Loading ${noun}…`} />;
  if (state.phase === 'forbidden')
    return (
      <Empty title={`You may not list ${noun}`}>
        {state.message}
        {state.namespace && (
          <>
            {' '}
            For another namespace, run <code>outrigger ui -n NAMESPACE</code>.
          </>
        )}
      </Empty>
    );
  if (state.phase === 'absent')
    return <Empty title={`This cluster does not know ${noun}`}>Apply Outrigger's CRDs.</Empty>;
  return <Empty title={`No ${noun}${state.namespace ? ` in ${state.namespace}` : ''}`}>{children}</Empty>;
}
