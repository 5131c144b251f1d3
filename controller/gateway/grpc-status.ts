import type { OutgoingHttpHeaders } from 'node:http2';
import { isOutage } from '../clients/kube/errors.ts';
import { messageOf } from '../text/error-message.ts';
import { keepStart } from '../text/truncate.ts';

/** Spark's clients retry UNAVAILABLE for about ten minutes without a word, and none of the others. */
export const grpcCodes = {
  INVALID_ARGUMENT: 3,
  NOT_FOUND: 5,
  PERMISSION_DENIED: 7,
  RESOURCE_EXHAUSTED: 8,
  FAILED_PRECONDITION: 9,
  UNIMPLEMENTED: 12,
  UNAVAILABLE: 14,
  UNAUTHENTICATED: 16,
} as const;
export type GrpcCode = keyof typeof grpcCodes;

/** A call that the proxy answers itself. The message goes to the caller. */
export class CallError extends Error {
  override readonly name = 'CallError';
  readonly code: GrpcCode;

  constructor(code: GrpcCode, message: string) {
    super(message);
    this.code = code;
  }

  /** Only an API server that is away is worth a client's retries. */
  static from(error: unknown): CallError {
    if (error instanceof CallError) return error;
    return new CallError(isOutage(error) ? 'UNAVAILABLE' : 'FAILED_PRECONDITION', messageOf(error));
  }

  /** gRPC percent-encodes a message's bytes outside printable ASCII. Clients refuse headers over 8 KiB. */
  get trailers(): OutgoingHttpHeaders {
    const bytes = Buffer.from(keepStart(this.message, 2048)).toString('latin1');
    const encoded = bytes.replaceAll(/[^ -$&-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
    return { 'grpc-status': String(grpcCodes[this.code]), 'grpc-message': encoded.trim() };
  }
}
