import { roles, type Role, type RunPlan } from '../../spark/plan.ts';
import { queueOf } from '../../spark/policy.ts';
import { formatProperties } from '../../spark/properties-file.ts';
import { classPathOf } from './class-path.ts';
import { driverCommand } from './command.ts';
import type { HadoopConfiguration } from './configuration.ts';
import { environmentFor, scriptName, type ContainerEnvironment } from './environment.ts';
import { layOut, type Layout } from './layout.ts';
import { attemptsOf, checkProperties, priorityOf, propertiesOf } from './properties.ts';
import type { StoredResource } from './resources.ts';
import { siteXml } from './site-xml.ts';

/** All of a submission that follows from the plan alone. */
export interface Draft {
  plan: RunPlan;
  hadoop: HadoopConfiguration;
  layout: Layout;
  environments: Record<Role, ContainerEnvironment>;
  properties: ReturnType<typeof propertiesOf>;
}

/** What only the cluster can tell. */
export interface Facts {
  applicationId: string;
  user: string;
  tags: string[];
  /** Full URIs. */
  stagingDirectory: string;
  configurationArchive: string;
  submitTime: Date;
  resources: StoredResource[];
}

export const configurationLink = '__spark_conf__';

/** Throws a Refusal for a plan that YARN can never run. */
export function draft(plan: RunPlan, hadoop: HadoopConfiguration, fileSystem: string): Draft {
  checkProperties(plan);
  const layout = layOut(plan, fileSystem);
  const environments = {
    driver: environmentFor(plan, 'driver', layout),
    executor: environmentFor(plan, 'executor', layout),
  };
  return { plan, hadoop, layout, environments, properties: propertiesOf(plan, layout, environments.executor) };
}

/** The lists from which the driver tells YARN what to fetch for each executor. */
function executorResources({ resources, configurationArchive }: Facts): Map<string, string> {
  const shared = resources.filter(({ driverOnly }) => !driverOnly);
  const columns: Record<string, (resource: StoredResource) => string | number> = {
    filenames: ({ uri, link }) => `${uri}#${encodeURI(link)}`,
    sizes: ({ size }) => size,
    timestamps: ({ timestamp }) => timestamp,
    visibilities: ({ visibility }) => visibility,
    types: ({ type }) => type,
  };
  const lists = Object.entries(columns).map(([name, cell]): [string, string] => [
    `spark.yarn.cache.${name}`,
    shared.map(cell).join(','),
  ]);
  return new Map([...lists, ['spark.yarn.cache.confArchive', configurationArchive]]);
}

/** The files that we write into the configuration archive. The target's Hadoop files go beside them. */
export function configurationFiles({ properties, environments, hadoop }: Draft, facts: Facts): Map<string, string> {
  const submitTime: [string, string] = ['spark.app.submitTime', String(facts.submitTime.getTime())];
  const files = new Map([
    ['__spark_conf__.properties', formatProperties(new Map([...properties.inFile, submitTime]))],
    ['__spark_dist_cache__.properties', formatProperties(executorResources(facts))],
    ['__spark_hadoop_conf__.xml', siteXml(hadoop.properties)],
  ]);
  for (const role of roles) {
    const { script } = environments[role];
    if (script) files.set(scriptName(role), script);
  }
  return files;
}

const entries = <Value>(pairs: Iterable<[string, Value]>): { entry: { key: string; value: Value }[] } => ({
  entry: [...pairs].map(([key, value]) => ({ key, value })),
});

function driverVariables({ plan, layout, hadoop, environments }: Draft, facts: Facts): Map<string, string> {
  const own = environments.driver.variables;
  return new Map([
    ...layout.environment,
    ...own,
    ['CLASSPATH', [classPathOf(plan, layout, hadoop), own.get('CLASSPATH') ?? []].flat().join('<CPS>')],
    ['SPARK_YARN_STAGING_DIR', facts.stagingDirectory],
    ['SPARK_USER', facts.user],
    ['SPARK_PREFER_IPV6', 'false'],
  ]);
}

function accessLists({ settings }: RunPlan, user: string): [string, string][] {
  const names = (suffix: string, kind: string): string[] =>
    [`spark.admin.acls${suffix}`, `spark.${kind}.acls${suffix}`].flatMap((name) => settings.list(name));
  const list = (kind: string): string => {
    const [users, groups] = [[user, ...names('', kind)], names('.groups', kind)];
    return [...users, ...groups].includes('*') ? '*' : `${[...new Set(users)].join(',')} ${groups.join(',')}`;
  };
  return [
    ['VIEW_APP', list('ui.view')],
    ['MODIFY_APP', list('modify')],
  ];
}

/** The body of the request that starts the run. `facts.resources` includes the configuration archive by now. */
export function submissionBody(prepared: Draft, facts: Facts): object {
  const { plan, layout, properties } = prepared;
  const { applicationId } = facts;
  const resources = facts.resources.map(({ link, uri, type, visibility, size, timestamp }): [string, object] => [
    link,
    { resource: uri, type, visibility, size, timestamp },
  ]);
  const command = driverCommand(plan, {
    applicationId,
    mainArguments: layout.mainArguments,
    systemProperties: properties.onCommandLine,
  });
  return {
    'application-id': applicationId,
    'application-name': plan.name,
    'application-type': 'SPARK',
    'application-tags': { tag: facts.tags },
    queue: queueOf(plan),
    priority: priorityOf(plan),
    'max-app-attempts': attemptsOf(plan),
    resource: { memory: plan.driver.memory.total, vCores: plan.driver.cores },
    'am-container-spec': {
      'local-resources': entries(resources),
      environment: entries(driverVariables(prepared, facts)),
      commands: { command },
      'application-acls': entries(accessLists(plan, facts.user)),
    },
  };
}
