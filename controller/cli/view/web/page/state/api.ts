import type { Poll } from '../../protocol.ts';

// The page's requests. Each carries the token, which the printed address has in its fragment.

const tokenKey = 'token';

/** Moves the token out of the address, so that no bookmark, history or shared link has it. Other tabs then have it too. */
export function takeToken(): void {
  const token = /^#token=([-\w]+)$/.exec(location.hash)?.[1];
  if (!token) return;
  localStorage.setItem(tokenKey, token);
  history.replaceState(null, '', location.pathname + location.search);
}

export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof ApiError
    ? error.message
    : 'No answer came. "outrigger ui" may have been stopped, or be waiting for Kubernetes.';

export async function call<Answer>(path: string, { method = 'GET', seconds = 10 } = {}): Promise<Answer> {
  const headers = { authorization: `Bearer ${localStorage.getItem(tokenKey)}` };
  const response = await fetch(`/api/${path}`, { method, headers, signal: AbortSignal.timeout(seconds * 1000) });
  if (!response.ok) throw new ApiError(response.status, ((await response.json()) as { message: string }).message);
  return (await response.json()) as Answer;
}

export interface Subscriber<Message> {
  /** What was delivered before no longer counts. */
  onOpen: () => void;
  onMessage: (message: Message) => void;
  onFailure: (error: unknown) => void;
}

const pauses = { usual: 400, afterFailure: 2000 };

/** Polls until the returned function is called. A hidden tab does not. */
export function subscribe<Message>(path: string, { onOpen, onMessage, onFailure }: Subscriber<Message>): () => void {
  let id = crypto.randomUUID();
  let isWanted = true;
  /** Returns the pause until the next poll. */
  async function poll(): Promise<number> {
    try {
      const { isFirst, messages, hasMore } = await call<Poll<Message>>(`${path}?subscription=${id}`);
      if (!isWanted) return 0;
      if (isFirst) onOpen();
      for (const message of messages) onMessage(message);
      return hasMore ? 0 : pauses.usual;
    } catch (error) {
      // The answer that was lost may have held messages.
      id = crypto.randomUUID();
      if (isWanted) onFailure(error);
      return pauses.afterFailure;
    }
  }
  async function repeat(): Promise<void> {
    if (!isWanted) return;
    setTimeout(() => void repeat(), document.hidden ? pauses.usual : await poll());
  }
  void repeat();
  return () => {
    isWanted = false;
  };
}
