/** A request to the API server failed. It holds no part of the request, so it is safe to log. */
export class KubeError extends Error {
  override readonly name = 'KubeError';
  /** Undefined if no answer came. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is KubeError {
  return error instanceof KubeError && error.status !== undefined && statuses.includes(error.status);
}

/** The object is no longer what the pass decided on. The pass ends, and the next starts from the truth. */
export class StaleError extends Error {
  override readonly name = 'StaleError';
}
