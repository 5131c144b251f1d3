import { Transform, type Readable } from 'node:stream';
import { limits } from '../../../api/limits.ts';
import { Refusal } from '../../../api/refusal.ts';
import { ClusterError } from '../../../clients/http/errors.ts';
import { openStream, type StreamedResponse } from '../../../clients/http/exchange.ts';
import { Pools } from '../../../clients/http/pools.ts';
import { environmentProxy } from '../../../clients/http/proxy.ts';
import { messageOf } from '../../../text/error-message.ts';
import { formatBytes } from '../../../text/format-bytes.ts';
import { isDownloadAllowed } from '../render/download-policy.ts';

const mostRedirects = 5;
const pools = new Pools({ proxy: environmentProxy, limits: { timeout: 4000 } });

/** A URL without what may be a credential. */
const shownUrl = (url: string): string => `${new URL(url).origin}${new URL(url).pathname}`;

/** A file for the operator to download. Its URL, and every redirect, must be under one of `prefixes`. */
export interface Download {
  url: string;
  field: string;
  prefixes: readonly string[];
  signal: AbortSignal | undefined;
}

function withSizeLimit(
  { body: source, failureOf }: StreamedResponse,
  tooLarge: Refusal,
  onFault: (error: Error) => void,
): Readable {
  let bytes = 0;
  const counter = new Transform({
    transform: (chunk: Buffer, _encoding, next) => {
      bytes += chunk.length;
      next(bytes > limits.downloadBytes ? tooLarge : null, chunk);
    },
  });
  source.on('error', (error) =>
    counter.destroy(new ClusterError(`A download broke off (${failureOf(error).message}).`)),
  );
  return source.pipe(counter.on('error', onFault));
}

async function open({ url: first, field, prefixes, signal }: Download): Promise<StreamedResponse> {
  for (let url = first, redirects = 0; redirects <= mostRedirects; redirects++) {
    if (!isDownloadAllowed(url, prefixes))
      throw new Refusal(
        'PolicyViolation',
        `${field}: it redirects to ${shownUrl(url)}, which the target's policy.downloads does not list.`,
      );
    const exchange = {
      url: new URL(url),
      headers: {},
      agent: await pools.for(new URL(url)),
      signal,
      connectSeconds: 10,
    };
    const stream = await openStream({ ...exchange, method: 'GET' }, 60).catch((error: unknown) => {
      throw new ClusterError(`${field}: ${shownUrl(url)} did not answer (${messageOf(error)}).`);
    });
    const { status: statusCode, headers } = stream;
    if (statusCode === 200) return stream;
    stream.body.destroy();
    const problem = `${field}: ${shownUrl(url)} answered ${statusCode}.`;
    const next = statusCode < 400 && headers.location ? URL.parse(headers.location, url) : undefined;
    if (!next)
      throw statusCode >= 500 || statusCode === 429 ? new ClusterError(problem) : new Refusal('FileNotFound', problem);
    url = next.href;
  }
  throw new Refusal('FileNotFound', `${field}: ${shownUrl(first)} redirects more than ${mostRedirects} times.`);
}

/** Streams an allowed URL's content to `store`, so that none of it is held in memory or on disk. */
export async function download<Result>(
  request: Download,
  store: (content: Readable) => Promise<Result>,
): Promise<Result> {
  const source = await open(request);
  const tooLarge = new Refusal(
    'InvalidSpec',
    `${request.field}: ${shownUrl(request.url)} is larger than ${formatBytes(limits.downloadBytes)}. Put it on HDFS.`,
  );
  let fault: Error | undefined;
  try {
    if (Number(source.headers['content-length']) > limits.downloadBytes) throw tooLarge;
    return await store(withSizeLimit(source, tooLarge, (error) => (fault = error)));
  } catch (error) {
    throw fault ?? error;
  } finally {
    source.body.destroy();
  }
}
