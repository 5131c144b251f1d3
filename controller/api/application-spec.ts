import { z } from 'zod';
import {
  environmentSource,
  environmentVariable,
  location,
  objectReference,
  properties,
  queueName,
  size,
  sparkVersion,
  valueSource,
} from './fields.ts';
import { limits } from './limits.ts';
import { objectName } from './meta.ts';
import { exactlyOneOf, withRules } from './rules.ts';

// No field here has a schema default: the stored spec, and so its hash, holds only what the user wrote.

const workspaceSource = withRules(
  z.strictObject({
    files: z.record(z.string(), z.string()).optional().describe('Text files by path, such as `jobs/etl.py`.'),
    configMap: objectReference.optional().describe('A ConfigMap; each key, binary ones too, is a file.'),
    secret: objectReference.optional().describe('A Secret; each key is a file.'),
  }),
  exactlyOneOf('files', 'configMap', 'secret'),
);

const processFields = {
  cores: z.int().min(1).max(1024).optional().describe('Cores. Default: 1.'),
  memory: size
    .optional()
    .describe('JVM heap. Every suffix is binary, as in Spark, and a bare number is MiB. Default: 1g.'),
  memoryOverhead: size.optional().describe('Memory reserved beside the heap. Default: 10% of it, at least 384m.'),
  javaOptions: z.string().max(16_384).optional().describe('Extra JVM options, split as a shell would split them.'),
  env: z.array(environmentVariable).max(512).optional().describe('Environment variables. They win over `envFrom`.'),
  envFrom: z.array(environmentSource).max(32).optional().describe('ConfigMaps and Secrets to take variables from.'),
};

const driver = z.strictObject(processFields);
export type ProcessSpec = z.infer<typeof driver>;

const executor = z.strictObject({
  ...processFields,
  instances: z.int().min(0).max(100_000).optional().describe('How many executors to run. Default: 2.'),
});

const locations = z.array(location).max(1024).optional();

const deps = z.strictObject({
  jars: locations.describe('Jars for the class path of the driver and the executors.'),
  files: locations.describe('Files for the working directory of each. `#name` at the end renames one.'),
  pyFiles: locations.describe('`.py`, `.zip` and `.egg` files for the Python path.'),
  archives: locations.describe('Archives to unpack in the working directory. `#name` names the folder.'),
});

const yarn = z.strictObject({
  queue: queueName.optional().describe('The queue to run in. Default: `default`.'),
});

const propertySource = z.strictObject({
  name: z
    .string()
    .max(253)
    .regex(/^spark\..+$/, 'must begin with "spark."')
    .describe('The property.'),
  valueFrom: valueSource.describe('Where to read its value.'),
});

export const applicationSpecSchema = z.strictObject({
  target: objectName.optional().describe('The SparkTarget to run on. Default: the one annotated as the default.'),
  type: z.enum(['Java', 'Scala', 'Python']).optional().describe('The language. Default: told from the main file.'),
  mode: z.enum(['cluster']).optional().describe('Where the driver runs: on the cluster.'),
  sparkVersion: sparkVersion
    .optional()
    .describe("Picks from the target's `spark` list; `3.5` matches 3.5.10. Default: the first there."),
  mainApplicationFile: location.describe('The jar or script: a workspace path, or an `hdfs:` or `local:` URI.'),
  mainClass: z
    .string()
    .max(1024)
    .regex(/^[^ \t\r\n/]+$/, 'must be a class name such as com.example.Main')
    .optional()
    .describe('The class to run, for Java and Scala.'),
  arguments: z.array(z.string()).max(limits.arguments).optional().describe('Passed to the program byte for byte.'),
  workspace: z
    .array(workspaceSource)
    .max(limits.workspaceSources)
    .optional()
    .describe("Stands for the submitter's disk: a path with no scheme, or with `file:`, names a file from here."),
  deps: deps.optional().describe('What the program needs beside its main file, each named as the main file is.'),
  sparkConf: properties
    .optional()
    .describe("Spark properties. Typed fields win over them; they win over the target's."),
  sparkConfFrom: z
    .array(propertySource)
    .max(256)
    .optional()
    .describe('Spark properties read from Secrets and ConfigMaps. They win over `sparkConf`.'),
  hadoopConf: properties.optional().describe('Hadoop properties for the job; each gets the prefix `spark.hadoop.`.'),
  driver: driver.optional().describe('The driver.'),
  executor: executor.optional().describe('Each executor.'),
  yarn: yarn.optional().describe('Read only on a YARN target.'),
});
export type ApplicationSpec = z.infer<typeof applicationSpecSchema>;
