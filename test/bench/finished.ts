import { randomUUID } from 'node:crypto';
import { got } from 'got';
import { eventually } from '../support/mocha/eventually.ts';
import { kubectl } from '../support/processes/command.ts';
import { daemonRecord } from './daemons.ts';

const base64 = (text: string) => Buffer.from(text).toString('base64');

/** etcd's default limit on the operations of one transaction is 128. */
const batchSize = 100;

/** Every copy has this label, so that the benchmark's own watch can leave them out. */
export const copyLabel = 'copy';

/**
 * Stores copies of a finished application under new names. They go straight into etcd, as running so many would take
 * hours. The API server reads and serves them like any others.
 */
export async function storeCopies(namespace: string, name: string, count: number) {
  const address = daemonRecord('etcd').launch.args.find((word) => word.startsWith('--listen-client-urls='))!;
  const etcd = got.extend({ prefixUrl: `${address.split('=')[1]}/v3/kv`, timeout: { request: 60_000 } });
  const keyOf = (own: string) => base64(`/registry/outrigger.dev/sparkapplications/${namespace}/${own}`);
  const { kvs } = await etcd.post('range', { json: { key: keyOf(name) } }).json<{ kvs: { value: string }[] }>();
  const stored = Buffer.from(kvs[0]!.value, 'base64').toString();
  const { metadata, status } = JSON.parse(stored);
  const copy = (number: number) => {
    const value = stored
      .replace(`"name":"${name}"`, `"labels":{"${copyLabel}":"true"},"name":"finished-${number}"`)
      .replace(metadata.uid, randomUUID())
      .replaceAll(status.run.id, `application_1_${number}`);
    return { requestPut: { key: keyOf(`finished-${number}`), value: base64(value) } };
  };
  for (let first = 0; first < count; first += batchSize) {
    const numbers = Array.from({ length: Math.min(batchSize, count - first) }, (_, index) => first + index);
    await etcd.post('txn', { json: { success: numbers.map((number) => copy(number)) } });
  }
  // This version asks for the API server's cache, which is far behind by now.
  const last = `/apis/outrigger.dev/v1/namespaces/${namespace}/sparkapplications/finished-${count - 1}?resourceVersion=0`;
  await eventually(() => kubectl(['get', '--raw', last]));
}
