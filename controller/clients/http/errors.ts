interface ClusterErrorOptions {
  status?: number | undefined;
  /** The name of the server's exception, where it gives one. */
  exception?: string | undefined;
  unsent?: boolean;
  notReady?: boolean;
}

/** A call to a cluster failed, and may work later. The error holds no part of the request, so no credential either. */
export class ClusterError extends Error {
  override readonly name = 'ClusterError';
  readonly status: number | undefined;
  readonly exception: string | undefined;
  /** True only if the request certainly had no effect. */
  readonly unsent: boolean;
  /** The server is starting, in safe mode or without a leader, and the message says what is awaited. */
  readonly notReady: boolean;

  constructor(message: string, { status, exception, notReady = false, unsent = notReady }: ClusterErrorOptions = {}) {
    super(message);
    this.status = status;
    this.exception = exception;
    this.unsent = unsent;
    this.notReady = notReady;
  }

  /** Whether a server that is up has given this answer itself, so that asking again would get the same. */
  get isFinal(): boolean {
    return !this.unsent && this.status !== undefined && ![429, 502, 503, 504].includes(this.status);
  }

  get reason(): 'ClusterRefused' | 'ClusterUnreachable' {
    return !this.unsent && (this.status === 401 || this.status === 403) ? 'ClusterRefused' : 'ClusterUnreachable';
  }
}

/** Makes a `catch` handler that returns `fallback` for a ClusterError, and throws any other error again. */
export function orIfClusterFails<Fallback>(fallback: Fallback): (error: unknown) => Fallback {
  return (error) => {
    if (error instanceof ClusterError) return fallback;
    throw error;
  };
}

/** A target's settings cannot be used until someone mends them. */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';
}
