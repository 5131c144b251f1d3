import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LogMessage, LogStream } from '../../protocol.ts';
import { messageOf, subscribe } from '../state/api.ts';
import { navigate, withParameter } from '../state/location.ts';

const keptCharacters = 512 * 1024;

const withoutColours = (text: string): string => text.replaceAll(/\p{Cc}\[[0-9;]*[A-Za-z]/gu, '');

function useLog(path: string): { text: string; note: string } {
  const [log, setLog] = useState({ text: '', note: 'Loading…' });
  useEffect(
    () =>
      subscribe<LogMessage>(path, {
        onOpen: () => setLog({ text: '', note: 'Loading…' }),
        onMessage: ({ isReset, text = '', note }) =>
          setLog((known) => {
            const whole = (isReset ? '' : known.text) + withoutColours(text);
            const kept =
              whole.length > keptCharacters ? `[An earlier part is left out.]\n${whole.slice(-keptCharacters)}` : whole;
            return { text: kept, note: note ?? known.note };
          }),
        onFailure: (error) => setLog((known) => ({ ...known, note: messageOf(error) })),
      }),
    [path],
  );
  return log;
}

/** It follows the end of the log, until the reader scrolls up. */
export function Log({ path, stream }: { path: string; stream: LogStream }): VNode {
  const { text, note } = useLog(`${path}/${stream}`);
  const [view, isAtEnd] = [useRef<HTMLPreElement>(null), useRef(true)];
  useLayoutEffect(() => {
    if (isAtEnd.current) view.current?.scrollTo(0, view.current.scrollHeight);
  }, [text]);
  const noteScroll = ({ scrollHeight, scrollTop, clientHeight }: Element): boolean =>
    (isAtEnd.current = scrollHeight - scrollTop - clientHeight < 20);
  return (
    <section class="panel" aria-labelledby="log">
      <header>
        <h2 id="log">Driver's log</h2>
        <div class="tabs" role="group" aria-label="Stream">
          {(['stdout', 'stderr'] as const).map((name) => (
            <button
              key={name}
              aria-pressed={name === stream}
              onClick={() => navigate(withParameter('log', name), { replace: true })}
            >
              {name}
            </button>
          ))}
        </div>
      </header>
      {text && (
        <pre
          ref={view}
          class="log"
          tabIndex={0}
          role="group"
          aria-label={stream}
          onScroll={({ currentTarget }) => noteScroll(currentTarget)}
        >
          {text}
        </pre>
      )}
      {(note || !text) && (
        <p class="quiet" role="status">
          {note || `The driver has written nothing to ${stream}.`}
        </p>
      )}
    </section>
  );
}
