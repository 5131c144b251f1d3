import { globalAgent as http, type IncomingMessage } from 'node:http';
import { globalAgent as https } from 'node:https';
import { Transform, type Readable } from 'node:stream';
import { limits } from '../../../api/limits.ts';
import { ClusterError } from '../../../http/errors.ts';
import { openStream } from '../../../http/exchange.ts';
import { Refusal } from '../../../spark/refusal.ts';
import { messageOf } from '../../../telemetry/logger.ts';
import { formatBytes } from '../../../text/format-bytes.ts';
import { isDownloadAllowed } from '../render/download-policy.ts';

const mostRedirects = 5;

/** A URL without what may be a credential. */
const shownUrl = (url: string): string => `${new URL(url).origin}${new URL(url).pathname}`;

/** A file for the operator to download. Its URL, and every redirect, must be under one of `prefixes`. */
export interface Download {
  url: string;
  field: string;
  prefixes: readonly string[];
  signal: AbortSignal | undefined;
}

function withSizeLimit(source: Readable, tooLarge: Refusal, onFault: (error: Error) => void): Readable {
  let bytes = 0;
  const counter = new Transform({
    transform: (chunk: Buffer, _encoding, next) =>
      (bytes += chunk.length) > limits.downloadBytes ? next(tooLarge) : next(null, chunk),
  });
  source.on('error', (error) => counter.destroy(new ClusterError(`A download broke off (${messageOf(error)}).`)));
  return source.pipe(counter.on('error', onFault));
}

async function open({ url: first, field, prefixes, signal }: Download): Promise<IncomingMessage> {
  for (let url = first, redirects = 0; redirects <= mostRedirects; redirects++) {
    if (!isDownloadAllowed(url, prefixes))
      throw new Refusal(
        'PolicyViolation',
        `${field}: it redirects to ${shownUrl(url)}, which the target's policy.downloads does not list.`,
      );
    const exchange = { url: new URL(url), headers: {}, agent: { http, https }, signal, connectSeconds: 10 };
    const stream = await openStream({ ...exchange, method: 'GET' }, 60).catch((error: unknown) => {
      throw new ClusterError(`${field}: ${shownUrl(url)} did not answer (${messageOf(error)}).`);
    });
    const { statusCode = 0, headers } = stream;
    if (statusCode === 200) return stream;
    stream.destroy();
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
    source.destroy();
  }
}
