import { ClusterError } from '../errors.ts';
import type { HttpClient, Reply } from '../http.ts';
import { Service } from './service.ts';

export interface LogPiece {
  content: Buffer;
  /** The length of the whole file when the piece was read. */
  fileLength: number;
}

/** Takes a log out of the header and trailer that a NodeManager puts around it. */
function unframe({ body, origin }: Reply, size: number): LogPiece {
  const marker = '\nLogContents:\n';
  const start = body.indexOf(marker);
  const fileLength = Number(/^LogLength: ?(\d+)$/m.exec(body.toString('latin1', 0, Math.max(start, 0)))?.[1]);
  if (Number.isNaN(fileLength)) throw new ClusterError(`${origin} answered with something that is not a log.`);
  const from = start + marker.length;
  return { content: body.subarray(from, from + Math.min(fileLength, size)), fileLength };
}

/** The logs of one container, on the NodeManager that ran it. */
export class ContainerLog {
  readonly #service: Service;
  readonly #container: string;
  readonly #user: string;

  constructor(http: HttpClient, { node, container, user }: { node: string; container: string; user: string }) {
    this.#service = new Service(http, 'NodeManager', [node]);
    this.#container = container;
    this.#user = user;
  }

  /** The last `size` bytes. The NodeManager offers no offset. Undefined if the file is not there, yet or any more. */
  async tail(file: string, size: number, timeoutSeconds: number): Promise<LogPiece | undefined> {
    try {
      const path = `/ws/v1/node/containers/${encodeURIComponent(this.#container)}/logs/${encodeURIComponent(file)}`;
      const call = { path, user: this.#user, query: { size: -size }, accept: 'text/plain', maxBytes: size + 2 ** 20 };
      return unframe(await this.#service.call({ ...call, timeoutSeconds }), size);
    } catch (error) {
      if (error instanceof ClusterError && (error.status === 404 || error.status === 307)) return undefined;
      throw error;
    }
  }
}
