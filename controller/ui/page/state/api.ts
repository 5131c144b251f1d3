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
  error instanceof ApiError ? error.message : 'The command "outrigger ui" does not answer. It may have been stopped.';

async function request(path: string, options: RequestInit): Promise<Response> {
  const headers = { authorization: `Bearer ${localStorage.getItem(tokenKey)}` };
  const response = await fetch(`/api/${path}`, { ...options, headers });
  if (!response.ok) throw new ApiError(response.status, ((await response.json()) as { message: string }).message);
  return response;
}

export async function call<Answer>(path: string, method: 'GET' | 'POST' = 'GET'): Promise<Answer> {
  return (await (await request(path, { method })).json()) as Answer;
}

export interface StreamHandlers<Message> {
  onOpen: () => void;
  onMessage: (message: Message) => void;
  onFailure: (error: unknown) => void;
}

async function read<Message>(
  path: string,
  { onOpen, onMessage }: StreamHandlers<Message>,
  signal: AbortSignal,
): Promise<never> {
  const reader = (await request(path, { signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
  onOpen();
  for (let rest = ''; ;) {
    const { value } = (await reader?.read()) ?? {};
    if (value === undefined) throw new Error('The stream has ended.');
    const lines = (rest + value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) onMessage(JSON.parse(line) as Message);
  }
}

/** The server says something every few seconds, unless it waits for a cluster's log. */
const longestSilence = 60_000;

/**
 * Keeps a stream open until the returned function is called. A hidden tab closes its streams, since a browser has only
 * six connections to one server.
 */
export function subscribe<Message>(path: string, handlers: StreamHandlers<Message>): () => void {
  let [current, timer] = [new AbortController(), 0];
  const stop = (): void => (clearTimeout(timer), current.abort());
  const restartIn = (delay: number): void => (clearTimeout(timer), void (timer = setTimeout(restart, delay)));
  function restart(): void {
    stop();
    if (document.hidden) return;
    const { signal } = (current = new AbortController());
    const onMessage = (message: Message): void => (restartIn(longestSilence), handlers.onMessage(message));
    read(path, { ...handlers, onMessage }, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      handlers.onFailure(error);
      restartIn(2000);
    });
  }
  document.addEventListener('visibilitychange', restart);
  restart();
  return () => (document.removeEventListener('visibilitychange', restart), stop());
}
