import { once } from 'node:events';
import { createServer } from 'node:http';
import { messageOf } from '../text/error-message.ts';

export interface HttpResponse {
  status: number;
  body: string;
  contentType?: string;
}

export interface BindAddress {
  host: string | undefined;
  port: number;
}

export type Endpoints = Record<string, () => HttpResponse | Promise<HttpResponse>>;

/** A probe's answer: each fault on a line, or "ok". */
export function probeResponse(faults: string[]): HttpResponse {
  return faults.length === 0 ? { status: 200, body: 'ok\n' } : { status: 503, body: `${faults.join('\n')}\n` };
}

/** Serves read-only HTTP endpoints by path, and returns a function that stops the server. */
export async function serveEndpoints({ host, port }: BindAddress, handlers: Endpoints): Promise<() => void> {
  const byPath = new Map(Object.entries(handlers));
  const answer = async (path: string): Promise<HttpResponse> =>
    byPath.get(path)?.() ?? { status: 404, body: 'Not found\n' };
  const server = createServer({ requestTimeout: 10_000, headersTimeout: 5000 }, (request, response) => {
    void answer(request.url?.split('?')[0] ?? '')
      .catch((error: unknown): HttpResponse => ({ status: 500, body: `${messageOf(error)}\n` }))
      .then(({ status, body, contentType = 'text/plain; charset=utf-8' }) =>
        response.writeHead(status, { 'content-type': contentType }).end(body),
      );
  });
  await once(server.listen({ host, port }), 'listening');
  return () => server.close().closeAllConnections();
}
