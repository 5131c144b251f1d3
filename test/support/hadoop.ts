import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { got } from 'got';
import { sparkUser } from '../../hack/stack/hadoop.ts';
import { stack } from './stack.ts';

// The cluster's own side of the story, read past every proxy.

const http = got.extend({
  searchParams: { 'user.name': sparkUser },
  timeout: { request: 120_000 },
  retry: { limit: 0 },
});
const cluster = () => `${stack.environment.YARN_URL}/ws/v1/cluster`;
const file = (name: string) => `${stack.environment.HDFS_URL}/webhdfs/v1${name}`;

export const yarn = {
  async applicationsOf(namespace: string) {
    const { body } = await http(`${cluster()}/apps`, {
      searchParams: { applicationTags: `outrigger-namespace:${namespace}` },
    });
    return JSON.parse(body).apps.app ?? [];
  },
  application: async (id: string) => JSON.parse((await http(`${cluster()}/apps/${id}`)).body).app,
  attempts: async (id: string) =>
    JSON.parse((await http(`${cluster()}/apps/${id}/appattempts`)).body).appAttempts.appAttempt,
  kill: (id: string) => http.put(`${cluster()}/apps/${id}/state`, { json: { state: 'KILLED' } }),
};

export const hdfs = {
  exists: async (name: string) =>
    (await http(file(name), { searchParams: { op: 'GETFILESTATUS' }, throwHttpErrors: false })).ok,
  async write(name: string, content: string | Buffer) {
    const { body } = await http.put(file(name), { searchParams: { op: 'CREATE', overwrite: true, noredirect: true } });
    await got.put(JSON.parse(body).Location, { body: content, timeout: { request: 300_000 } });
    return `hdfs://${name}`;
  },
  remove: (name: string) => http.delete(file(name), { searchParams: { op: 'DELETE', recursive: true } }),
};

export const stagingDirectory = (id: string) => `/user/${sparkUser}/.sparkStaging/${id}`;

/** The stack's HADOOP_CONF_DIR, with addresses replaced. */
export function hadoopFiles(replacements: Record<string, string> = {}) {
  const directory = stack.environment.HADOOP_CONF_DIR;
  const read = (name: string) =>
    Object.entries(replacements).reduce(
      (text, [from, to]) => text.replaceAll(from, to),
      readFileSync(path.join(directory, name), 'utf8'),
    );
  return Object.fromEntries(readdirSync(directory).map((name) => [name, read(name)]));
}
