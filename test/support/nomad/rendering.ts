import { getProperties } from 'properties-file';
import { prepared } from '../fixtures/rendering.ts';

export const target = {
  yarn: undefined,
  nomad: { addresses: ['http://nomad.invalid:4646'] },
  policy: { jobTemplates: true, nomadRegions: ['eu'], nomadNamespaces: ['etl'] },
};
export const role = (name: string, fields = {}) => ({
  Name: `my-${name}`,
  Meta: { 'spark.nomad.role': name },
  ...fields,
});
export const inline = (job: object) => ({ nomad: { jobTemplate: { inline: JSON.stringify(job) } } });

/** Renders a spec for Nomad, and returns the parts of its jobs by name. */
export async function rendered(spec: object = {}, options: Parameters<typeof prepared>[1] = {}) {
  const { submission, warnings } = await prepared(spec, { ...options, target: { ...target, ...options.target } });
  const { driverJob: job, executorJob, files, run } = submission.preview() as never as Record<string, never>;
  const driver = job['TaskGroups'][0]['Tasks'][0];
  const [executor, shuffle] = executorJob['TaskGroups'][0]['Tasks'] as never[];
  const properties = getProperties(files['driver']['local/outrigger/spark.properties']);
  return { job, executorJob, driver, executor, shuffle, files, run, warnings, properties } as Record<string, never>;
}
