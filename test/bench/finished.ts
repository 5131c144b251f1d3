import { randomUUID } from 'node:crypto';
import { got } from 'got';
import { objects } from '../support/kubernetes/api-server.ts';
import { eventually } from '../support/mocha/eventually.ts';
import { daemonRecord } from './daemons.ts';

const base64 = (text: string) => Buffer.from(text).toString('base64');

/** etcd's default limit on the operations of one transaction is 128. */
const batchSize = 100;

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
      .replace(`"name":"${name}"`, `"name":"finished-${number}"`)
      .replace(metadata.uid, randomUUID())
      .replaceAll(status.run.id, `application_1_${number}`);
    return { requestPut: { key: keyOf(`finished-${number}`), value: base64(value) } };
  };
  for (let first = 0; first < count; first += batchSize) {
    const numbers = Array.from({ length: Math.min(batchSize, count - first) }, (_, index) => first + index);
    await etcd.post('txn', { json: { success: numbers.map((number) => copy(number)) } });
  }
  await eventually(async () => {
    if (!(await objects('SparkApplication', namespace).get(`finished-${count - 1}`))) throw new Error('not served');
  });
}
