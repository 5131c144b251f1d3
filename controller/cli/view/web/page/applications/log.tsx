import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { withoutControls } from '../../../../../text/printable.ts';
import { keptLogLength, type LogMessage, type LogStream } from '../../protocol.ts';
import { messageOf, subscribe } from '../state/api.ts';
import { navigate, withParameter } from '../state/location.ts';

interface ShownLog {
  /** Each is a text node of its own, so that a selection outlasts the next one. `start` is its offset in all the text. */
  pieces: { start: number; text: string }[];
  hasGap: boolean;
  note: string;
}

const emptyLog: ShownLog = { pieces: [], hasGap: false, note: 'Loading…' };

function withMessage(known: ShownLog, { isReset, hasGap = false, text = '', note }: LogMessage): ShownLog {
  const before = isReset ? { pieces: [], hasGap } : known;
  if (text === '') return { ...before, note };
  const last = before.pieces.at(-1);
  const added = { start: last ? last.start + last.text.length : 0, text: withoutControls(text) };
  const from = added.start + added.text.length - keptLogLength;
  const [first = added, ...rest] = [...before.pieces, added].filter((one) => one.start + one.text.length > from);
  if (first.start >= from) return { pieces: [first, ...rest], hasGap: before.hasGap || first.start > 0, note };
  const cut = first.text.indexOf('\n', from - first.start) + 1 || from - first.start;
  return { pieces: [{ start: first.start + cut, text: first.text.slice(cut) }, ...rest], hasGap: true, note };
}

function useLog(path: string): ShownLog {
  const [log, setLog] = useState(emptyLog);
  useEffect(
    () =>
      subscribe<LogMessage>(path, {
        onOpen: () => setLog(emptyLog),
        onMessage: (message) => setLog((known) => withMessage(known, message)),
        onFailure: (error) => setLog((known) => ({ ...known, note: messageOf(error) })),
      }),
    [path],
  );
  return log;
}

/** It follows the end of the log, until the reader scrolls up. */
export function Log({ path, stream }: { path: string; stream: LogStream }): VNode {
  const { pieces, hasGap, note } = useLog(`${path}/${stream}`);
  const view = useRef<HTMLPreElement>(null);
  const isAtEnd = useRef(true);
  useLayoutEffect(() => {
    if (isAtEnd.current) view.current?.scrollTo(0, view.current.scrollHeight);
  }, [pieces]);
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
      {pieces.length > 0 && (
        <pre
          ref={view}
          class="log"
          tabIndex={0}
          role="group"
          aria-label={stream}
          onScroll={({ currentTarget }) => noteScroll(currentTarget)}
        >
          {hasGap && '[An earlier part is left out.]\n'}
          {pieces.map(({ start, text }) => (
            <span key={start}>{text}</span>
          ))}
        </pre>
      )}
      {(note || pieces.length === 0) && (
        <p class="quiet" role="status">
          {note || `The driver has written nothing to ${stream}.`}
        </p>
      )}
    </section>
  );
}
