import { invalid } from '../../../api/refusal.ts';
import type { Run } from '../../../api/run.ts';
import { HadoopConfiguration } from '../../../clients/hadoop/configuration.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import { queueOf } from '../../../spark/policy/policy.ts';
import { ownUser, userOf } from '../../../spark/policy/users.ts';
import { baseProperties } from '../../../spark/properties/format.ts';
import { isPlain } from '../../../spark/shell-quoting.ts';
import type { ClientSetup, RunOwner } from '../../backend.ts';
import { ownTags, runTag } from '../names.ts';
import type { ClusterSettings } from './cluster-settings.ts';
import { attemptsOf, tagsOf } from './scheduling.ts';

// In client mode stock Spark submits to YARN by itself, under its own identity. The operator finds the YARN application
// by a tag.

function sparkOnNodes({ settings, spark }: RunPlan): [string, string | undefined][] {
  const isChosen = settings.get('spark.yarn.jars') ?? settings.get('spark.yarn.archive');
  return [
    ['spark.yarn.jars', isChosen ? undefined : spark.home && `local:${spark.home.replace(/(?<!\/)\/+$/, '')}/jars/*`],
    ['spark.yarn.archive', isChosen ? undefined : spark.jarsArchive],
    [
      'spark.yarn.populateHadoopClasspath',
      settings.text('spark.yarn.populateHadoopClasspath') ?? (spark.hadoopProvided ? 'true' : undefined),
    ],
    ['spark.yarn.appMasterEnv.JAVA_HOME', spark.javaHome],
    ['spark.executorEnv.JAVA_HOME', spark.javaHome],
  ];
}

function executorVariables({ executor }: RunPlan): [string, string][] {
  return [...executor.environment].map(([name, { value, field, secret }]) => {
    if (!secret && (value === '' || isPlain(value.replaceAll(' ', '')))) return [`spark.executorEnv.${name}`, value];
    throw invalid(
      field,
      `in client mode ${name} would go through a launch script that YARN logs, so it cannot be a secret or hold quotes or "$". Pass it as a property.`,
    );
  });
}

/** The settings of a client-mode driver, in a pod or external. */
export function yarnClientSetup(plan: RunPlan, owner: RunOwner, { id, mark }: Pick<Run, 'id' | 'mark'>): ClientSetup {
  const { settings, target } = plan;
  const own = [...ownTags(target.name, owner, mark), runTag(id)];
  // The operator is added to the ACLs, so that it can see and kill the YARN application without impersonating anyone.
  const acls = ['spark.ui.view.acls', 'spark.modify.acls'].map((name): [string, string] => [
    name,
    [...settings.list(name), ownUser(target.spec)].join(','),
  ]);
  const forced: [string, string | undefined][] = [
    ...sparkOnNodes(plan),
    ...executorVariables(plan),
    ...acls,
    ['spark.yarn.tags', tagsOf(plan, own, new HadoopConfiguration(new Map())).join(',')],
    ['spark.yarn.queue', queueOf(plan)],
    ['spark.yarn.maxAppAttempts', String(attemptsOf(plan))],
  ];
  const properties = baseProperties(plan);
  for (const [name, value] of forced) if (value !== undefined) properties.set(name, value);
  return { master: 'yarn', properties, environment: new Map(), hadoopFiles: new Map() };
}

/**
 * The environment variables that give a driver's pod its Hadoop identity: a user name under simple authentication, or
 * the application's own tokens. A pod never gets the target's keytab or tokens.
 */
export function podIdentity(plan: RunPlan, { isKerberos }: ClusterSettings): Map<string, string> {
  const { settings, workspace, proxyUser } = plan;
  const user = userOf(plan);
  if (!isKerberos) return new Map([['HADOOP_USER_NAME', user]]);
  if (proxyUser)
    throw invalid('spec.proxyUser', "a driver's pod is not given the target's right to impersonate. Remove it.");
  const tokens = settings.text('spark.yarn.tokenFile');
  if (tokens)
    return new Map([
      ['HADOOP_TOKEN_FILE_LOCATION', workspace.file(tokens, settings.fieldOf('spark.yarn.tokenFile')).path],
    ]);
  const keytab = settings.text('spark.kerberos.keytab');
  if (!keytab || !settings.text('spark.kerberos.principal'))
    throw invalid(
      'spec.client.pod',
      "a driver's pod is not given the target's credentials. Set spec.yarn.principal and spec.yarn.keytab.",
    );
  workspace.file(keytab, settings.fieldOf('spark.kerberos.keytab'));
  return new Map();
}
