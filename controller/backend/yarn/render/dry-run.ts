import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { podIdentity, yarnClientSetup } from './client-mode.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { launchSpecOf, submissionBody } from './request.ts';

/** The settings of a cluster whose Hadoop files are not at hand: every HDFS exists, and no limit is known. */
function assumedSettings({ target }: RunPlan): ClusterSettings {
  const { yarn, policy } = target.spec;
  const limits = '<property><name>yarn.resourcemanager.application.max-tags</name><value>1000</value></property>';
  return {
    isKerberos: yarn?.kerberos !== undefined,
    hadoop: new HadoopConfiguration(
      new Map([['yarn-site.xml', Buffer.from(`<configuration>${limits}</configuration>`)]]),
    ),
    fileSystems: {
      uriOf: (authority) => `hdfs://${authority}`,
      locate: ({ scheme, authority, path }) =>
        scheme === 'hdfs' || scheme === 'viewfs' ? { fileSystem: `hdfs://${authority}`, path } : undefined,
      mountedIn: () => [],
    },
    downloads: policy?.downloads ?? [],
  };
}

/** Renders a plan with no cluster, and so throws each Refusal that does not depend on the cluster's Hadoop files. */
export function dryRunOnYarn(plan: RunPlan): void {
  const cluster = assumedSettings(plan);
  if (plan.client?.pod) podIdentity(plan, cluster);
  if (plan.client) {
    yarnClientSetup(plan, { namespace: plan.namespace, name: '', uid: '' }, { id: '' });
    return;
  }
  const values = {
    applicationId: '',
    user: '',
    operator: '',
    tags: [],
    queueDefaults: {},
    stagingDirectory: '',
    configurationArchive: '',
    submitTime: new Date(0),
    resources: [],
  };
  submissionBody(launchSpecOf(plan, cluster), values, { tokens: new Map(), secrets: new Map() });
}
