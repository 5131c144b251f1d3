interface ClusterErrorOptions {
  status?: number | undefined;
  /** The name of the server's exception, where it gives one. */
  exception?: string | undefined;
  unsent?: boolean;
}

/** A call to a cluster failed, and may work later. It holds no part of the request, so no credential either. */
export class ClusterError extends Error {
  override readonly name = 'ClusterError';
  readonly status: number | undefined;
  readonly exception: string | undefined;
  /** True only if the request certainly had no effect. */
  readonly unsent: boolean;

  constructor(message: string, { status, exception, unsent = false }: ClusterErrorOptions = {}) {
    super(message);
    this.status = status;
    this.exception = exception;
    this.unsent = unsent;
  }

  get reason(): 'ClusterRefused' | 'ClusterUnreachable' {
    return !this.unsent && (this.status === 401 || this.status === 403) ? 'ClusterRefused' : 'ClusterUnreachable';
  }
}

/** A target's settings cannot be used until someone mends them. */
export class TargetError extends Error {
  override readonly name = 'TargetError';
}
