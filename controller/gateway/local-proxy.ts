import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http2';
import { z } from 'zod';
import { digestOf } from '../text/digest.ts';
import { percentDecoded } from '../spark/plan/files.ts';
import { servicePath } from './call.ts';
import { CallError, grpcCodes } from './grpc-status.ts';
import { ConnectProxy, defaultLimits, serverOptions, type Router } from './proxy.ts';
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

  /** Makes a call of a method that does not exist. Only the server says so, which proves every step of the way to it. */
  async wake(): Promise<void> {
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
      if (answer['grpc-status'] === String(grpcCodes.UNIMPLEMENTED)) return;
      const message =
        answer['grpc-message'] ?? `The answer was not gRPC, but HTTP status ${String(answer[':status'])}.`;
      throw new Error(percentDecoded(String(message)));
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
