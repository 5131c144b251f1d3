import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { digestOf } from '../../../text/digest.ts';

/** A request that is answered with a status and a sentence. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const securityHeaders = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

const digest = (text: string): Buffer => Buffer.from(digestOf([text]));

/** The server acts with the caller's credentials, and every web page and every user of the machine can reach loopback. */
export class Guard {
  readonly token = randomBytes(24).toString('base64url');

  /** A page elsewhere can make its own host name resolve to loopback, and then only the Host header tells. */
  checkSource({ headers: { host = '', origin }, socket, method }: IncomingMessage): void {
    if (![`127.0.0.1:${socket.localPort}`, `localhost:${socket.localPort}`].includes(host))
      throw new HttpError(403, 'This server answers only to the address that it printed.');
    if (origin === undefined ? method !== 'GET' : origin !== `http://${host}`)
      throw new HttpError(403, 'This server answers only its own page.');
  }

  /** It is a header and not a cookie, since a browser sends a cookie to every port of a host. */
  checkToken({ headers }: IncomingMessage): void {
    if (!timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${this.token}`)))
      throw new HttpError(401, 'Open the address that "outrigger ui" printed, with its token.');
  }
}
