import { ClusterError } from '../../http/errors.ts';
import type { GssContext } from '../kerberos.ts';
import { counted } from './thrift.ts';

/** A Kerberos ticket with many groups is tens of kilobytes, and nothing that a server sends us is larger. */
export const largestMessage = 64 * 1024;
const mostRounds = 8;

const statuses = { start: 1, ok: 2, bad: 3, error: 4, complete: 5 };
/** The bit, in a server's offer, for messages that are sent as they are once both sides are authenticated. */
const authenticationOnly = 1;

/** The server wants each message signed or encrypted, which the Kerberos module cannot do. */
export class ProtectionError extends Error {
  override readonly name = 'ProtectionError';
}

/** Thrift's SASL transport over a byte stream. Its ClusterErrors lack their subject, as in "closed the connection". */
export class SaslTransport {
  readonly #input: AsyncIterator<Buffer>;
  readonly #write: (bytes: Buffer) => void;
  #unread: Buffer = Buffer.alloc(0);

  constructor(input: AsyncIterable<Buffer>, write: (bytes: Buffer) => void) {
    this.#input = input[Symbol.asyncIterator]();
    this.#write = write;
  }

  /** Authenticates both sides by GSSAPI (RFC 4752). */
  async logIn(context: GssContext): Promise<void> {
    this.#send(statuses.start, Buffer.from('GSSAPI'));
    this.#send(statuses.ok, await context.step(Buffer.alloc(0)));
    for (let round = 0; !context.isComplete(); round++) {
      if (round >= mostRounds) throw new ClusterError('never finished the login');
      this.#send(statuses.ok, await context.step(await this.#receive(statuses.ok)));
    }
    const offer = await context.unwrap(await this.#receive(statuses.ok));
    // The Kerberos module ends the whole process if it is given less than this to wrap.
    if (offer.length !== 4) throw new ClusterError('made an offer of protection that makes no sense');
    if ((offer.readUInt8() & authenticationOnly) === 0) throw new ProtectionError('integrity or privacy');
    this.#send(statuses.complete, await context.wrap(offer));
    await this.#receive(statuses.complete);
  }

  /** Sends one message, and returns the answer. */
  exchange(request: Buffer): Promise<Buffer> {
    this.#write(counted(request));
    return this.#readCounted();
  }

  #send(status: number, payload: Buffer): void {
    this.#write(Buffer.concat([Buffer.from([status]), counted(payload)]));
  }

  async #receive(expected: number): Promise<Buffer> {
    const [status] = await this.#read(1);
    if (status !== expected && status !== statuses.bad && status !== statuses.error)
      throw new ClusterError('does not speak SASL');
    const payload = await this.#readCounted();
    if (status !== expected)
      throw new ClusterError(`refused our login (${payload.toString('utf8', 0, 500)})`, { status: 401 });
    if (expected === statuses.ok && payload.length === 0) throw new ClusterError('sent an empty challenge');
    return payload;
  }

  async #readCounted(): Promise<Buffer> {
    const length = (await this.#read(4)).readUInt32BE();
    if (length > largestMessage) throw new ClusterError(`announced an answer of ${length} bytes, which is too large`);
    return this.#read(length);
  }

  async #read(length: number): Promise<Buffer> {
    while (this.#unread.length < length) {
      const next = await this.#input.next();
      if (next.done) throw new ClusterError('closed the connection');
      this.#unread = Buffer.concat([this.#unread, next.value]);
    }
    const bytes = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return bytes;
  }
}
