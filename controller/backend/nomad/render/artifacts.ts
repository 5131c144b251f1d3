import { invalid, quoted } from '../../../api/refusal.ts';
import type { FileSource, PlannedFile, RunPlan } from '../../../spark/plan/plan.ts';

// Nomad's downloader reads S3 and GCS URLs in its own way: their host is an endpoint, and never a bucket.

type Remote = Extract<FileSource, { kind: 'remote' }>;

/** Whether a Nomad client can download the file. Any other URL is on one of Hadoop's file systems. */
export const isArtifact = ({ scheme }: Remote): boolean => /^(https?|s3|(s3|gcs)::https?)$/.test(scheme);

const s3Forms =
  'Write s3://BUCKET.s3.REGION.amazonaws.com/KEY, s3::https://HOST/BUCKET/KEY for another store, or s3a://BUCKET/KEY to have Spark fetch it.';

const isAmazon = ({ authority }: Remote): boolean => authority.includes('amazonaws.com');
const segmentsOf = ({ path }: Remote): string[] => path.split('/').slice(1);
/** The query may hold keys. */
const shown = ({ url }: Remote): string => quoted(url.replace(/\?.*/s, ''));

function isReadableAsS3(source: Remote): boolean {
  const labels = source.authority.split('.');
  const hasBucketInPath = segmentsOf(source).length > 1;
  if (!isAmazon(source) || labels.length === 3) return hasBucketInPath;
  return labels.length === 5 || (labels.length === 4 && labels[1] !== 's3');
}

/** Throws a Refusal for a URL that the downloader would fail to parse. */
export function checkArtifact(source: Remote, field: string): void {
  if (source.scheme.startsWith('s3') && !isReadableAsS3(source))
    throw invalid(field, `Nomad cannot tell the bucket and the region of ${shown(source)}. ${s3Forms}`);
  const isReadableAsGcs = /^[^.]+\.googleapis\.com$/.test(source.authority) && segmentsOf(source).length > 3;
  if (source.scheme.startsWith('gcs') && !isReadableAsGcs)
    throw invalid(
      field,
      `Nomad cannot tell the bucket of ${shown(source)}. Write gcs::https://www.googleapis.com/storage/v1/BUCKET/KEY, or gs://BUCKET/KEY to have Spark fetch it.`,
    );
}

function warningAbout({ source, field }: PlannedFile): string[] {
  if (source.kind !== 'remote' || source.scheme !== 's3' || /[.:]/.test(source.authority)) return [];
  const bucket = quoted(segmentsOf(source)[0] ?? '');
  return [
    `${field}: Nomad takes ${bucket} for the bucket of ${shown(source)}, not ${quoted(source.authority)}. ${s3Forms}`,
  ];
}

/** Warns of each `s3:` URL that Nomad can parse, but most likely not as it was meant. */
export function artifactWarnings({ client, main, dependencies }: RunPlan): string[] {
  return client ? [] : [main, ...Object.values(dependencies).flat()].flatMap(warningAbout);
}
