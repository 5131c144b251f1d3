import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http2';
import pRetry from 'p-retry';
import { z } from 'zod';
import { percentDecoded } from '../spark/plan/files.ts';
import { digestOf } from '../text/digest.ts';
import { servicePath } from './call.ts';
import { CallError, grpcCodes } from './grpc-status.ts';
import { ConnectProxy, defaultLimits, serverOptions, type Router } from './proxy.ts';
import { longestHoldSeconds } from './readiness.ts';
import { openUpstream } from './upstream.ts';

const addressSchema = z.object({ port: z.number() });
const codeOf = (error: unknown): string | undefined => z.object({ code: z.string() }).safeParse(error).data?.code;

/** The proxy of `outrigger connect`. Every user of a machine can reach its loopback, so calls need its secret. */
export class LocalProxy {
  readonly #secret = randomBytes(24).toString('hex');
  readonly #proxy: ConnectProxy;
  #port = 0;

  constructor(router: Router) {
    const expected = Buffer.from(digestOf([this.#secret]));
    this.#proxy = new ConnectProxy({
      limits: defaultLimits,
      router: async (incoming) => {
        if (timingSafeEqual(Buffer.from(digestOf([incoming.call.bearerToken ?? ''])), expected))
          return router(incoming);
        throw new CallError(
          'UNAUTHENTICATED',
          'Use the connection string that "outrigger connect" gave, with its token.',
        );
      },
    });
  }

  /** With any other host than `localhost`, a token makes Spark's clients speak TLS. */
  get connectionString(): string {
    return `sc://localhost:${this.#port}/;token=${this.#secret}`;
  }

  /** Takes the port on both of localhost's addresses, or another user could listen on the other and be sent the secret. */
  async listen(port: number): Promise<void> {
    this.#port = await this.#listenOn('127.0.0.1', port);
    await this.#listenOn('::1', this.#port).catch((error: unknown) => {
      const hasIpv6 = codeOf(error) !== 'EADDRNOTAVAIL' && codeOf(error) !== 'EAFNOSUPPORT';
      if (hasIpv6) throw error;
    });
  }

  /** Resolves once the server answers. An ingress may cut the wait for it short, so `onRetry` is told and it goes on. */
  wake(onRetry: (message: string) => void): Promise<void> {
    return pRetry(() => this.#callNothing(), {
      retries: Infinity,
      maxRetryTime: longestHoldSeconds * 1000,
      minTimeout: 200,
      maxTimeout: 3000,
      unref: true,
      shouldRetry: ({ error }) => {
        if (error instanceof CallError) onRetry(error.message);
        return error instanceof CallError;
      },
    });
  }

  /** Makes a call of a method that does not exist. Only the server names it, which proves every step of the way to it. */
  async #callNothing(): Promise<void> {
    const session = await openUpstream(`http://127.0.0.1:${this.#port}`);
    try {
      const stream = session.request({
        ':method': 'POST',
        ':path': `${servicePath}WakeUp`,
        'content-type': 'application/grpc',
        te: 'trailers',
        authorization: `Bearer ${this.#secret}`,
      });
      const [answer] = (await once(stream.end(), 'response')) as [IncomingHttpHeaders];
      const code = Number(answer['grpc-status']);
      const message = percentDecoded(String(answer['grpc-message'] ?? ''));
      if (code === grpcCodes.UNAVAILABLE) throw new CallError('UNAVAILABLE', message);
      if (code !== grpcCodes.UNIMPLEMENTED) throw new Error(message);
      if (!message.includes('WakeUp'))
        throw new Error(
          `Something other than the server answered UNIMPLEMENTED. An ingress may lack a route. ${message}`.trim(),
        );
    } finally {
      session.destroy();
    }
  }

  close(): void {
    this.#proxy.close();
  }

  async #listenOn(host: string, port: number): Promise<number> {
    const server = createServer(serverOptions);
    this.#proxy.serve(server);
    await once(server.listen({ host, port }), 'listening');
    return addressSchema.parse(server.address()).port;
  }
}
