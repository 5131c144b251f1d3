import { setMaxListeners } from 'node:events';
import path from 'node:path';
import { applicationSchema, sparkApplications, type Application } from '../../api/application.ts';
import { endpointSchema, sparkConnects, type Endpoint } from '../../api/connect.ts';
import { scheduledSparkApplications, scheduleSchema } from '../../api/schedule.ts';
import { KubeClient } from '../../clients/kube/client.ts';
import { loadCredentials } from '../../clients/kube/credentials.ts';
import type { KubeconfigChoice } from '../../clients/kube/kubeconfig/loader.ts';
import type { OutagePolicy } from '../../clients/kube/transport.ts';
import { isPlain, singleQuoted } from '../../spark/shell-quoting.ts';

export interface CallerFlags extends KubeconfigChoice {
  namespace?: string | undefined;
}

/** A client with the Kubernetes credentials of whoever runs the command, and the namespace that they chose. */
export interface Caller {
  client: KubeClient;
  namespace: string;
}

/** Aborting the signal ends every request of the client. */
export function connectAsCaller(flags: CallerFlags, outages?: OutagePolicy, signal?: AbortSignal): Caller {
  const credentials = loadCredentials(flags);
  if (signal) setMaxListeners(0, signal);
  return {
    client: new KubeClient(credentials, signal, { outages }),
    namespace: flags.namespace ?? credentials.namespace,
  };
}

/** The flags by which a command that is suggested reaches the same cluster. Each has a space before it. */
export const clusterFlagsOf = ({ kubeconfig, context }: CallerFlags): string =>
  Object.entries({ kubeconfig: kubeconfig && path.resolve(kubeconfig), context })
    .map(([flag, value]) => (value ? ` --${flag} ${isPlain(value) ? value : singleQuoted(value)}` : ''))
    .join('');

/** Takes `NAME`, or `sparkapp/NAME` as kubectl prints it. */
export async function getApplication({ client, namespace }: Caller, reference: string): Promise<Application> {
  const name = reference.replace(/^sparkapp[a-z.]*\//i, '');
  const object = name ? await client.get(sparkApplications, { namespace, name }) : undefined;
  if (object) return applicationSchema.parse(object);
  const schedule = name && (await client.get(scheduledSparkApplications, { namespace, name }).catch(() => undefined));
  if (!schedule) throw new Error(`SparkApplication "${name}" does not exist in namespace "${namespace}".`);
  const run = scheduleSchema.parse(schedule).status.lastRunName;
  throw new Error(
    `"${name}" is a schedule. ${run ? `Its last run is ${run}` : 'It has had no run'}. "outrigger trigger" starts one, and suspend and resume take scheduledsparkapp/${name}.`,
  );
}

export async function getEndpoint({ client, namespace }: Caller, name: string): Promise<Endpoint> {
  const object = name ? await client.get(sparkConnects, { namespace, name }) : undefined;
  if (!object) throw new Error(`SparkConnect "${name}" does not exist in namespace "${namespace}".`);
  return endpointSchema.parse(object);
}
