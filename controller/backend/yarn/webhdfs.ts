import { z } from 'zod';
import { ClusterError } from '../errors.ts';
import { parseReply, type HttpClient, type Reply } from '../http.ts';
import { count } from './lenient.ts';
import { errorOf, Service, type Call } from './service.ts';

const statusSchema = z.object({ type: z.string(), length: count, modificationTime: z.coerce.number() });
export type FileStatus = z.infer<typeof statusSchema>;

const verdictSchema = z.object({ boolean: z.boolean() });

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** One HDFS, through WebHDFS. Paths are absolute and not encoded. */
export class WebHdfs {
  readonly #http: HttpClient;
  readonly #service: Service;

  constructor(http: HttpClient, addresses: string[]) {
    this.#http = http;
    this.#service = new Service(http, 'NameNode', addresses);
  }

  async status(path: string, user: string): Promise<FileStatus | undefined> {
    try {
      const reply = await this.#call({ path, user, query: { op: 'GETFILESTATUS' } });
      return parseReply(reply, z.object({ FileStatus: statusSchema })).FileStatus;
    } catch (error) {
      if (error instanceof ClusterError && error.exception === 'FileNotFoundException') return undefined;
      throw error;
    }
  }

  async makePrivateDirectory(path: string, user: string): Promise<void> {
    parseReply(
      await this.#call({ method: 'PUT', path, user, query: { op: 'MKDIRS', permission: 700 } }),
      verdictSchema,
    );
  }

  /** Never overwrites: a NodeManager refuses a file whose time differs from the one that was submitted. */
  async create(path: string, content: Buffer, user: string): Promise<FileStatus> {
    const query = { op: 'CREATE', overwrite: false, permission: 600, noredirect: true };
    const { Location } = parseReply(
      await this.#call({ method: 'PUT', path, user, query }),
      z.object({ Location: z.url() }),
    );
    const headers = { 'content-type': 'application/octet-stream', 'x-xsrf-header': '1' };
    const reply = await this.#http.send({
      method: 'PUT',
      url: new URL(Location),
      headers,
      body: content,
      timeoutSeconds: 60,
    });
    if (reply.status !== 201) throw errorOf(reply, 'DataNode');
    const status = await this.status(path, user);
    if (!status) throw new ClusterError(`${path} was removed from HDFS as soon as it was written.`);
    return status;
  }

  /** Removes a folder with all in it. One that is not there is no error. */
  async remove(path: string, user: string): Promise<void> {
    parseReply(
      await this.#call({ method: 'DELETE', path, user, query: { op: 'DELETE', recursive: true } }),
      verdictSchema,
    );
  }

  #call(call: Call): Promise<Reply> {
    return this.#service.call({ ...call, path: `/webhdfs/v1${encodePath(call.path)}` });
  }
}
