import type { ApplicationSpec } from '../api/application-spec.ts';
import { fieldPath } from '../api/issues.ts';
import type { Setting } from './settings.ts';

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

/** The typed fields of a spec, as the properties that they stand for. */
export function typedProperties(spec: ApplicationSpec): [string, Setting][] {
  const rows: Row[] = [
    ...processRows(spec, 'driver'),
    ...processRows(spec, 'executor'),
    ['spark.executor.instances', 'executor.instances', spec.executor?.instances],
    ['spark.yarn.queue', 'yarn.queue', spec.yarn?.queue],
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
