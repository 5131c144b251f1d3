import { z } from 'zod';
import { applicationSpecSchema } from '../../api/application-spec.ts';
import { apiVersion } from '../../api/meta.ts';
import { belongsInSecret } from '../../spark/flags/credentials.ts';
import { splitList, whyDropped } from '../../spark/flags/job-spec.ts';
import type { Document } from '../files/documents.ts';
import { credentialsNote, withMaskedArguments, type Conversion, type ConversionOptions } from './from-job.ts';
import {
  hasCounterpart,
  podTemplateSchema,
  ReferenceExpander,
  sparkContainerOf,
  variableSchema,
  variablesInProperties,
  type Variable,
} from './kubeflow-pods.ts';

const map = z.record(z.string(), z.unknown());
const strings = z.record(z.string(), z.string()).optional();
const processSchema = z.looseObject({
  env: z.array(variableSchema).optional(),
  envFrom: z.array(map).optional(),
  template: podTemplateSchema.optional(),
  cores: z.unknown().optional(),
  envVars: strings,
  javaOptions: z.string().optional(),
  envSecretKeyRefs: z.record(z.string(), map).optional(),
});
const specSchema = z.looseObject({
  driver: processSchema.optional(),
  executor: processSchema.optional(),
  sparkConf: strings,
  hadoopConf: strings,
  mainApplicationFile: z.string().optional(),
  arguments: z.array(z.string()).optional(),
  sparkVersion: z.string().optional(),
  memoryOverheadFactor: z.string().optional(),
  batchSchedulerOptions: z.looseObject({ queue: z.string().optional() }).optional(),
  dynamicAllocation: map.optional(),
});
const metadataSchema = z
  .looseObject({
    name: z.string().optional(),
    generateName: z.string().optional(),
    namespace: z.string().optional(),
    labels: strings,
    annotations: strings,
  })
  .refine(({ name, generateName }) => Boolean(name) || Boolean(generateName), { path: ['name'], message: 'required' });

/** At these paths, a YAML number or boolean is read as the text that was written. */
const textPaths =
  /(^|\.)(sparkConf|hadoopConf|arguments|envVars|labels|annotations)\.|\.(sparkVersion|memoryOverheadFactor|value|name|namespace|queue)$/;

const processFields = ['cores', 'memory', 'memoryOverhead', 'javaOptions', 'env', 'envFrom', 'instances'];
const dropReasons: Record<string, string> = {
  hadoopConfigMap: "Hadoop's files come from the target",
  monitoring: 'put metrics.properties in the ConfigMap of spec.sparkConfigMap',
  pythonVersion: 'set spark.pyspark.python instead',
  failureRetries: 'Kubeflow does not read it either',
  retryInterval: 'Kubeflow does not read it either',
  configMaps: 'add the ConfigMap to spec.workspace, and its files to spec.deps.files',
  secrets: 'add the Secret to spec.workspace, and its files to spec.deps.files',
  gpu: 'set spark.executor.resource.gpu.amount instead',
  image: 'only spec.image is read',
};

/** The API server fills these in, so a manifest that was read from it has them. */
const isSetByServer = (name: string): boolean =>
  /^(uid|resourceVersion|generation|creationTimestamp|managedFields|selfLink)$/.test(name);

function imageIn(properties: Record<string, string> = {}): object {
  const image = properties['spark.kubernetes.container.image'];
  const secrets = properties['spark.kubernetes.container.image.pullSecrets'];
  return { ...(image && { image }), ...(secrets && { imagePullSecrets: splitList(secrets) }) };
}

/** Kubeflow takes an empty text in a field of the spec, the driver or the executor for no value. */
function withoutEmptyFields(fields: unknown): unknown {
  const entries = map.safeParse(fields).data;
  if (!entries) return fields;
  return Object.fromEntries(
    Object.entries(entries)
      .filter(([, value]) => value !== '')
      .map(([name, value]) => [name, name === 'driver' || name === 'executor' ? withoutEmptyFields(value) : value]),
  );
}

class Converter {
  readonly notes: string[] = [];
  /** The keys that the Secret of credentials must have. */
  readonly secretKeys = new Set<string>();
  readonly #root: string;
  readonly #secretName: string;
  readonly #expanders = { driver: new ReferenceExpander(), executor: new ReferenceExpander() };
  readonly #propertiesFromSecret: object[] = [];

  constructor(root: string, secretName: string) {
    this.#root = root;
    this.#secretName = secretName;
  }

  spec(given: z.infer<typeof specSchema>): Record<string, unknown> {
    const {
      driver,
      executor,
      sparkConf,
      hadoopConf,
      memoryOverheadFactor,
      batchSchedulerOptions: { queue, ...scheduling } = {},
      mode,
      ...rest
    } = given;
    this.#keep(scheduling, [], 'batchSchedulerOptions.');
    if ((mode ?? 'cluster') !== 'cluster')
      this.#drop('mode', 'the driver runs on the cluster, unless you set spec.client.pod');
    this.#noteChangedMeanings(given);
    const hasExecutorCount =
      given.dynamicAllocation?.['enabled'] ??
      sparkConf?.['spark.executor.instances'] ??
      sparkConf?.['spark.dynamicAllocation.enabled'];
    const processes = {
      driver: this.#process('driver', sparkConf, driver),
      // Kubeflow defaults to 1 executor, whereas Outrigger keeps Spark's default of 2.
      executor: this.#process('executor', sparkConf, hasExecutorCount ? executor : { instances: 1, ...executor }),
    };
    return {
      ...imageIn(sparkConf),
      ...this.#keep(rest, Object.keys(applicationSpecSchema.shape), ''),
      sparkVersion: given.sparkVersion?.split('.', 2).join('.'),
      ...this.#program(given),
      ...processes,
      sparkConf: this.#properties(sparkConf, this.#overheadFactors(given, memoryOverheadFactor)),
      hadoopConf: this.#withoutSecrets(Object.entries(hadoopConf ?? {}), 'spark.hadoop.'),
      sparkConfFrom: this.#propertiesFromSecret.length > 0 ? this.#propertiesFromSecret : undefined,
      yarn: queue === undefined ? undefined : { queue },
    };
  }

  /** Call it after the processes, whose variables the arguments may refer to. */
  #program({ mainApplicationFile: main, arguments: words }: z.infer<typeof specSchema>): object {
    const expanded = words?.map((word) => this.#expanders.driver.expand(word));
    const [masked, notes] = withMaskedArguments({ main, arguments: expanded ?? [] }, []);
    this.notes.push(...notes);
    for (const [role, { unknown }] of Object.entries(this.#expanders))
      for (const name of unknown)
        this.notes.push(
          `$(${name}) is kept as text for the ${role}: its value is not known, and only Kubernetes replaces it.`,
        );
    return { mainApplicationFile: masked.main, arguments: words && masked.arguments };
  }

  /** On Kubernetes, a job outside the JVM gets 40% of overhead by default, and elsewhere 10%. */
  #overheadFactors(given: z.infer<typeof specSchema>, written: string | undefined): [string, string][] {
    const { sparkConf = {}, type, mainApplicationFile = '' } = given;
    const factor = written ?? sparkConf['spark.kubernetes.memoryOverheadFactor'];
    const isScript = type === 'Python' || type === 'R' || /\.(py|r)$/i.test(mainApplicationFile);
    const roles = (['driver', 'executor'] as const).filter(
      (role) =>
        factor !== undefined ||
        (isScript && (given[role]?.['memoryOverhead'] ?? sparkConf[`spark.${role}.memoryOverhead`]) === undefined),
    );
    return roles.map((role) => [`spark.${role}.memoryOverheadFactor`, factor ?? '0.4']);
  }

  #noteChangedMeanings({ image, sparkVersion, mainApplicationFile: main }: z.infer<typeof specSchema>): void {
    if (image) this.notes.push(`${this.#root}.image is kept, but is read only on Nomad.`);
    if (sparkVersion)
      this.notes.push(
        `${this.#root}.sparkVersion is written as ${sparkVersion.split('.', 2).join('.')}, and the target must have a Spark of that line.`,
      );
    if (String(main).startsWith('local:'))
      this.notes.push(`${this.#root}.mainApplicationFile is kept, and on YARN must be on every node.`);
  }

  #properties(written: Record<string, string> = {}, factors: [string, string][]): object | undefined {
    const given = Object.fromEntries(Object.entries(written).filter(([name]) => !hasCounterpart(name)));
    const whyNot = (name: string): string | undefined =>
      /^spark\.(master|submit\.deployMode)$/.test(name) ? 'Spark does not run on Kubernetes here' : whyDropped(name);
    for (const name of Object.keys(given).filter(whyNot)) this.#drop(`sparkConf["${name}"]`, whyNot(name) ?? '');
    return this.#withoutSecrets([...factors, ...Object.entries(given).filter(([name]) => !whyNot(name))], '');
  }

  #fromSecret(name: string, key = name.replaceAll(/[^-\w.]/g, '_')): object {
    this.secretKeys.add(key);
    return { name, valueFrom: { secretKeyRef: { name: this.#secretName, key } } };
  }

  /** Moves the credentials among properties to `sparkConfFrom`, and returns the others. */
  #withoutSecrets(properties: [string, string][], prefix: string): object | undefined {
    for (const [name, value] of properties)
      if (belongsInSecret(name, value)) this.#propertiesFromSecret.push(this.#fromSecret(prefix + name));
    const kept = properties.filter(([name, value]) => !belongsInSecret(name, value));
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }

  #variables(role: 'driver' | 'executor', all: Variable[]): Variable[] {
    const isDownwardApi = ({ valueFrom = {} }: Variable): boolean =>
      'fieldRef' in valueFrom || 'resourceFieldRef' in valueFrom;
    for (const { name } of all.filter(isDownwardApi))
      this.#drop(`${role}.env ${name}`, 'its value is a field of a pod');
    const expanded = all.map((entry) => this.#expanders[role].define(entry)).filter((entry) => !isDownwardApi(entry));
    return [...new Map(expanded.map((entry) => [entry.name, entry])).values()];
  }

  #process(
    role: 'driver' | 'executor',
    sparkConf: Record<string, string> | undefined,
    { env = [], envVars = {}, envSecretKeyRefs = {}, template, ...rest }: z.infer<typeof processSchema> = {},
  ): object | undefined {
    const container = sparkContainerOf(role, template);
    if (template) this.#drop(`${role}.template`, "it describes pods. Only the variables of Spark's container are kept");
    if (container.envFrom.length > 0) rest.envFrom = [...container.envFrom, ...(rest.envFrom ?? [])];
    if (typeof rest.cores === 'number' && !Number.isInteger(rest.cores)) {
      rest.cores = Math.ceil(rest.cores);
      this.notes.push(`${this.#root}.${role}.cores is rounded up, as Spark counts whole cores.`);
    }
    if (belongsInSecret('', rest.javaOptions)) {
      this.#propertiesFromSecret.push(this.#fromSecret(`spark.${role}.extraJavaOptions`));
      delete rest.javaOptions;
    }
    const written = this.#variables(role, [
      ...container.env,
      ...variablesInProperties(role, sparkConf),
      ...Object.entries(envVars).map(([name, value]) => ({ name, value })),
      ...Object.entries(envSecretKeyRefs).map(([name, secretKeyRef]) => ({ name, valueFrom: { secretKeyRef } })),
      ...env,
    ]);
    const variables = written.map((entry) =>
      belongsInSecret(entry.name, entry.value) ? this.#fromSecret(entry.name, `${role}.${entry.name}`) : entry,
    );
    const kept = this.#keep(
      { ...rest, ...(variables.length > 0 ? { env: variables } : {}) },
      processFields,
      `${role}.`,
    );
    return Object.keys(kept).length > 0 ? kept : undefined;
  }

  #keep(fields: Record<string, unknown>, known: string[], prefix: string): Record<string, unknown> {
    for (const name of Object.keys(fields).filter((field) => !known.includes(field)))
      this.#drop(
        prefix + name,
        Object.hasOwn(dropReasons, name) ? (dropReasons[name] ?? '') : 'it describes pods, and Spark runs in none here',
      );
    return Object.fromEntries(Object.entries(fields).filter(([name]) => known.includes(name)));
  }

  #drop(field: string, why: string): void {
    this.notes.push(`${this.#root}.${field} is dropped: ${why}.`);
  }
}

function convertMetadata(
  given: z.infer<typeof metadataSchema>,
  namespace: string | undefined,
): [Conversion['manifest']['metadata'], string[]] {
  const { name, generateName, namespace: own, labels, annotations: all = {}, ...others } = given;
  const { 'kubectl.kubernetes.io/last-applied-configuration': _applied, ...annotations } = all;
  return [
    {
      name,
      generateName,
      namespace: namespace ?? own,
      labels,
      annotations: Object.keys(annotations).length > 0 ? annotations : undefined,
    },
    Object.keys(others)
      .filter((field) => !isSetByServer(field))
      .map((field) => `metadata.${field} is dropped: it belongs to the old object.`),
  ];
}

/** Converts a SparkApplication or a ScheduledSparkApplication of Kubeflow's operator. */
export function convertKubeflow(document: Document, { target, namespace }: ConversionOptions): Conversion {
  const value = document.asTexts((path) => textPaths.test(path.join('.')));
  const { kind, spec, ...header } = document.checked(
    z.object({ kind: z.string(), metadata: metadataSchema, spec: map }),
    value,
  );
  const [metadata, metadataNotes] = convertMetadata(header.metadata, namespace);
  const isSchedule = kind === 'ScheduledSparkApplication';
  const root = isSchedule ? ['spec', 'template'] : ['spec'];
  const secretName = `${(metadata.name ?? header.metadata.generateName)?.replace(/-+$/, '')}-credentials`;
  const converter = new Converter(root.join('.'), secretName);
  const application = {
    target,
    ...converter.spec(document.checked(specSchema, withoutEmptyFields(isSchedule ? spec['template'] : spec), root)),
  };
  const notes = [
    ...metadataNotes,
    ...converter.notes,
    ...credentialsNote(secretName, [...converter.secretKeys], namespace ?? header.metadata.namespace),
  ];
  if (!isSchedule) return { manifest: { apiVersion, kind, metadata, spec: application }, notes };
  const isLocal = (spec['timeZone'] ?? 'Local') === 'Local' && !String(spec['schedule']).includes('TZ=');
  const schedule = {
    ...spec,
    timeZone: spec['timeZone'] === 'Local' ? undefined : spec['timeZone'],
    template: application,
  };
  const zone = isLocal
    ? ["The time zone of Kubeflow's operator is dropped: the schedule is in UTC, unless you set spec.timeZone."]
    : [];
  return { manifest: { apiVersion, kind, metadata, spec: schedule }, notes: [...zone, ...notes] };
}
