/** A request to the API server failed. It holds no part of the request, so it is safe to log. */
export class KubeError extends Error {
  override readonly name = 'KubeError';
  /** The HTTP status, or undefined if no response came. */
  readonly status: number | undefined;
  /** The server's own word for the cause, such as `AlreadyExists`. */
  readonly reason: string | undefined;
  /** The wait that the server has asked for. */
  readonly retryAfterSeconds: number | undefined;

  constructor(message: string, status?: number, more: Partial<Pick<KubeError, 'reason' | 'retryAfterSeconds'>> = {}) {
    super(message);
    this.reason = more.reason;
    this.retryAfterSeconds = more.retryAfterSeconds;
    this.status = status;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is KubeError {
  return error instanceof KubeError && error.status !== undefined && statuses.includes(error.status);
}

/** A create also gets 409 when it loses a race for a ResourceQuota, and has then stored nothing. */
export const isAlreadyExists = (error: unknown): boolean => hasStatus(error, 409) && error.reason === 'AlreadyExists';

/** Whether the API server was away or overloaded, so that the same request may work later. */
export function isOutage(error: unknown): error is KubeError {
  return error instanceof KubeError && ((error.status ?? 500) >= 500 || error.status === 429);
}

/** The object has changed since the pass read it. The pass ends, and the next one starts from the current object. */
export class StaleError extends Error {
  override readonly name = 'StaleError';
}
