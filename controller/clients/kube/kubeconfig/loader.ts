import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { KubeConfig } from '@kubernetes/client-node/dist/config.js';
import { LineCounter, parseDocument } from 'yaml';
import { decodeText } from '../../../text/decode.ts';
import { messageOf } from '../../../text/error-message.ts';
import { describeIssues } from '../../../text/schema-issues.ts';
import { clusterSchema, kubeconfigSchema, userSchema, type Cluster, type Kubeconfig, type User } from './schema.ts';

// The rules here are kubectl's.

export interface KubeconfigChoice {
  kubeconfig?: string | undefined;
  context?: string | undefined;
}

export interface ChosenContext {
  server: string;
  cluster: Cluster;
  user: User;
  namespace: string;
  isPodAccount: boolean;
}

const podAccount = '/var/run/secrets/kubernetes.io/serviceaccount';

function resolvePaths({ clusters, users }: Kubeconfig, folder: string): void {
  const resolved = (file: string | undefined): string | undefined => file && path.resolve(folder, file);
  for (const { cluster } of clusters)
    if (cluster) cluster['certificate-authority'] = resolved(cluster['certificate-authority']);
  for (const user of users.flatMap((entry) => entry.user ?? [])) {
    for (const field of ['client-certificate', 'client-key', 'tokenFile'] as const) user[field] = resolved(user[field]);
    if (user.exec?.command.includes('/')) user.exec.command = path.resolve(folder, user.exec.command);
  }
}

/** No error quotes the file, which may hold a token. */
function readKubeconfig(file: string): Kubeconfig {
  try {
    const lineCounter = new LineCounter();
    const document = parseDocument(decodeText(readFileSync(file)), {
      lineCounter,
      uniqueKeys: false,
      merge: true,
      prettyErrors: false,
    });
    const [fault] = document.errors;
    if (fault) throw new Error(`line ${lineCounter.linePos(fault.pos[0]).line} is not valid YAML.`);
    const { data, error } = kubeconfigSchema.safeParse(document.toJS() ?? {});
    if (error) throw new Error(describeIssues(error));
    for (const entries of [data.clusters, data.users, data.contexts]) {
      const twice = entries.map(({ name }) => name).find((name, index, names) => names.indexOf(name) !== index);
      if (twice) throw new Error(`it has the name "${twice}" twice.`);
    }
    resolvePaths(data, path.dirname(path.resolve(file)));
    return data;
  } catch (error) {
    throw new Error(`The kubeconfig ${file} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

/** A container's user may have neither HOME nor an entry in `passwd`, and so no such file. */
function defaultFile(): string {
  try {
    return path.join(homedir(), '.kube', 'config');
  } catch {
    return '';
  }
}

function filesOf(kubeconfig: string | undefined): string[] {
  if (kubeconfig) return [kubeconfig];
  const listed = process.env['KUBECONFIG'] || defaultFile();
  return [...new Set(listed.split(path.delimiter))].filter((file) => existsSync(file));
}

function podContext(): ChosenContext | undefined {
  const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port, POD_NAMESPACE } = process.env;
  if (!host || !port || !existsSync(`${podAccount}/token`)) return undefined;
  const config = new KubeConfig();
  config.loadFromCluster();
  const [cluster] = config.getClusters();
  const [context] = config.getContexts();
  return {
    server: cluster?.server ?? '',
    cluster: clusterSchema.parse({ 'certificate-authority': cluster?.caFile }),
    user: userSchema.parse({ 'auth-provider': config.getCurrentUser()?.authProvider as unknown }),
    namespace: POD_NAMESPACE || context?.namespace?.trim() || 'default',
    isPodAccount: true,
  };
}

function urlOf(server: string, cluster: Cluster, user: User): string {
  const settings = [
    cluster['certificate-authority'],
    cluster['certificate-authority-data'],
    cluster['insecure-skip-tls-verify'],
    user['client-certificate'],
    user['client-certificate-data'],
  ];
  return (server.includes('://') ? server : `${settings.some(Boolean) ? 'https' : 'http'}://${server}`).replace(
    /\/$/,
    '',
  );
}

/** Finds the cluster, user and namespace. Among several files, the first that has a name or a current context wins. */
export function chooseContext({ kubeconfig, context: wanted }: KubeconfigChoice): ChosenContext {
  const files = filesOf(kubeconfig).map(readKubeconfig);
  const name = wanted || files.map((file) => file['current-context']).find(Boolean);
  const pod = podContext();
  if (!name) {
    if (pod) return pod;
    throw new Error(
      files.length === 0
        ? 'No kubeconfig was found. Set KUBECONFIG or pass --kubeconfig.'
        : 'The kubeconfig has no current context. Pass --context.',
    );
  }
  const context = files.flatMap((file) => file.contexts).find((entry) => entry.name === name)?.context;
  if (!context) throw new Error(`The kubeconfig has no context "${name}".`);
  const cluster = files.flatMap((file) => file.clusters).find((entry) => entry.name === context.cluster)?.cluster;
  const user =
    files.flatMap((file) => file.users).find((entry) => entry.name === context.user)?.user ?? userSchema.parse({});
  const namespace = context.namespace ?? pod?.namespace ?? 'default';
  if (cluster?.server)
    return { server: urlOf(cluster.server, cluster, user), cluster, user, namespace, isPodAccount: false };
  if (pod) return { ...pod, namespace };
  throw new Error(`The kubeconfig has no cluster for the context "${name}".`);
}

/** Returns a certificate or key from the kubeconfig itself, or else from the file that it names. */
export function contentOf(data: string | undefined, file: string | undefined): Buffer | undefined {
  return data ? Buffer.from(data, 'base64') : file ? readFileSync(file) : undefined;
}
