import { z } from 'zod';
import { splitList } from '../../spark/flags/job-spec.ts';
import { currentName } from '../../spark/properties/aliases.ts';
import { parseMebibytes } from '../../spark/properties/units.ts';
import type { Document } from '../files/documents.ts';
import { fileProperties } from '../files/local-files.ts';
import { convertJob, type Conversion, type ConversionOptions } from './from-job.ts';

const propertyFields = {
  name: 'spark.app.name',
  queue: 'spark.yarn.queue',
  driverMemory: 'spark.driver.memory',
  driverCores: 'spark.driver.cores',
  executorMemory: 'spark.executor.memory',
  executorCores: 'spark.executor.cores',
  numExecutors: 'spark.executor.instances',
};
const fileFields = {
  jars: 'spark.jars',
  files: 'spark.files',
  pyFiles: 'spark.submit.pyFiles',
  archives: 'spark.archives',
};

const text = z.string().optional();
const texts = z.array(z.string()).optional();
const shapeOf = <Schema>(fields: object, schema: Schema): Record<string, Schema> =>
  Object.fromEntries(Object.keys(fields).map((name) => [name, schema]));
const ownFields = {
  file: z.string().min(1),
  className: text,
  proxyUser: text,
  args: texts,
  conf: z.record(z.string(), z.string()).optional(),
};

/** Livy takes a path without a scheme to be on the default file system, and `file:` to be on its own server. */
function fileUriOf(written: string, field: string): string {
  if (/^[a-z][a-z0-9+.-]*:/i.test(written)) return written;
  if (written.startsWith('/')) return `hdfs://${written}`;
  throw new Error(`${field}: Livy takes only absolute paths, and "${written}" is none.`);
}

const count = z.string().regex(/^\d+$/, 'must be a whole number').optional();
const memory = z
  .string()
  .refine((size) => parseMebibytes(size.trim(), 'm') !== undefined, 'must be a size such as 2g')
  .optional();
const sizesSchema = z.object({
  numExecutors: count,
  driverCores: count,
  executorCores: count,
  driverMemory: memory,
  executorMemory: memory,
});

const requestSchema = z.looseObject(ownFields);

function propertiesOf(document: Document, request: z.infer<typeof requestSchema>): Map<string, string> {
  document.checked(sizesSchema, request);
  const values = document.checked(z.object(shapeOf(propertyFields, text)), request);
  const lists = document.checked(z.object(shapeOf(fileFields, texts)), request);
  const conf = new Map(Object.entries(request.conf ?? {}).map(([name, value]) => [currentName(name), value]));
  const urisOf = (files: string[], path: string[]): string[] =>
    files.map((file) => fileUriOf(file, `${document.locate(path)}: ${path.join('.')}`));
  const properties = new Map(conf);
  for (const [name, value] of conf)
    if (fileProperties.get(name) === 'dependency' || name === 'spark.yarn.archive')
      properties.set(name, urisOf(splitList(value), ['conf', name]).join(','));
  // Livy joins a list with its property, whereas any other field replaces its property.
  for (const [field, name] of Object.entries(fileFields)) {
    const files = [...urisOf(lists[field] ?? [], [field]), ...splitList(properties.get(name) ?? '')];
    if (files.length > 0) properties.set(name, [...new Set(files)].join(','));
  }
  for (const [field, name] of Object.entries(propertyFields)) {
    const value = values[field];
    if (value !== undefined) properties.set(name, value);
  }
  properties.set('spark.submit.deployMode', 'cluster').delete('spark.master');
  return properties;
}

/** Converts the body of Livy's `POST /batches`. */
export async function convertLivy(document: Document, options: ConversionOptions): Promise<Conversion> {
  const request = document.checked(requestSchema, document.asTexts());
  const properties = propertiesOf(document, request);
  const main = fileUriOf(request.file, `${document.locate(['file'])}: file`);
  const job = {
    main,
    mainClass: request.className,
    proxyUser: request.proxyUser,
    arguments: request.args ?? [],
    properties,
  };
  const { manifest, notes } = await convertJob(job, { ...options, directory: undefined });
  const unknown = Object.keys(request).filter(
    (field) => ![ownFields, propertyFields, fileFields].some((known) => Object.hasOwn(known, field)),
  );
  return {
    manifest,
    notes: [
      ...unknown.map((field) => `${field} is dropped: a batch request has no such field.`),
      ...['spark.master', 'spark.submit.deployMode']
        .filter((name) => Object.hasOwn(request.conf ?? {}, name))
        .map((name) => `${name} is dropped: the driver runs on the target's cluster.`),
      ...notes,
    ],
  };
}
