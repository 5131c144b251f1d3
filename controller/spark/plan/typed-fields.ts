import type { ApplicationSpec } from '../../api/application-spec.ts';
import { fieldPath } from '../../text/schema-issues.ts';
import type { Setting } from '../properties/settings.ts';
import type { BackendKind } from './plan.ts';

type Row = [property: string, field: string, value: string | number | boolean | undefined];

function processRows(spec: ApplicationSpec, role: 'driver' | 'executor'): Row[] {
  const { cores, memory, memoryOverhead, javaOptions } = spec[role] ?? {};
  return [
    [`spark.${role}.cores`, `${role}.cores`, cores],
    [`spark.${role}.memory`, `${role}.memory`, memory],
    [`spark.${role}.memoryOverhead`, `${role}.memoryOverhead`, memoryOverhead],
    [`spark.${role}.extraJavaOptions`, `${role}.javaOptions`, javaOptions],
  ];
}

const rowsOf = (prefix: string, field: string, values: Record<string, Row[2]> = {}): Row[] =>
  Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, `${field}.${name}`, value]);

function dynamicAllocationRows({ dynamicAllocation = {} }: ApplicationSpec): Row[] {
  const { shuffleTrackingEnabled, shuffleTrackingTimeout, ...sameNames } = dynamicAllocation;
  return [
    ...rowsOf('spark.dynamicAllocation', 'dynamicAllocation', sameNames),
    [
      'spark.dynamicAllocation.shuffleTracking.enabled',
      'dynamicAllocation.shuffleTrackingEnabled',
      shuffleTrackingEnabled,
    ],
    [
      'spark.dynamicAllocation.shuffleTracking.timeout',
      'dynamicAllocation.shuffleTrackingTimeout',
      shuffleTrackingTimeout,
    ],
  ];
}

function nomadRows({ nomad = {}, image }: ApplicationSpec): Row[] {
  const {
    jobName,
    datacenters,
    expectImmediateScheduling,
    uiStopDelay,
    jobTemplate,
    driver,
    executor,
    shuffle,
    ...sameNames
  } = nomad;
  return [
    ...rowsOf('spark.nomad', 'nomad', sameNames),
    ...Object.entries({ driver, executor, shuffle }).flatMap(([role, task]) =>
      rowsOf(`spark.nomad.${role}`, `nomad.${role}`, task),
    ),
    ['spark.nomad.dockerImage', 'image', image],
    ['spark.nomad.job', 'nomad.jobName', jobName],
    ['spark.nomad.job.template', 'nomad.jobTemplate.file', jobTemplate?.file],
    ['spark.nomad.datacenters', 'nomad.datacenters', datacenters?.join(',')],
    ['spark.nomad.cluster.expectImmediateScheduling', 'nomad.expectImmediateScheduling', expectImmediateScheduling],
    ['spark.ui.stopDelay', 'nomad.uiStopDelay', uiStopDelay],
  ];
}

const sectionRows: Record<BackendKind, (spec: ApplicationSpec) => Row[]> = {
  yarn: (spec) => rowsOf('spark.yarn', 'yarn', spec.yarn),
  nomad: nomadRows,
};

/** The typed fields of a spec, as the properties that they stand for. */
export function typedProperties(spec: ApplicationSpec, backend: BackendKind): [string, Setting][] {
  const rows: Row[] = [
    ...processRows(spec, 'driver'),
    ...processRows(spec, 'executor'),
    ['spark.executor.instances', 'executor.instances', spec.executor?.instances],
    ['spark.jars.packages', 'deps.packages', spec.deps?.packages?.join(',')],
    ['spark.jars.excludes', 'deps.excludePackages', spec.deps?.excludePackages?.join(',')],
    ['spark.jars.repositories', 'deps.repositories', spec.deps?.repositories?.join(',')],
    ...dynamicAllocationRows(spec),
    ...sectionRows[backend](spec),
    ...Object.entries(spec.hadoopConf ?? {}).map(([name, value]): Row => [
      `spark.hadoop.${name}`,
      fieldPath(['hadoopConf', name]),
      value,
    ]),
  ];
  return rows.flatMap(([property, field, value]) =>
    value === undefined ? [] : [[property, { value: String(value), field: `spec.${field}` }]],
  );
}
