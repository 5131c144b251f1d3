import { invalid, quoted } from '../api/refusal.ts';
import type { Installation } from '../api/target.ts';
import type { PlannedFile } from './plan/plan.ts';

export function isAtLeast({ version }: { version: string }, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

const newestKnown = { major: 4, minor: 3 };

/** A Spark that is newer than any we know is started as the newest known one is. */
export function versionWarnings(spark: Installation): string[] {
  const { major, minor } = newestKnown;
  return isAtLeast(spark, major, minor + 1)
    ? [`Spark ${spark.version} is newer than any that Outrigger knows, and is started as ${major}.${minor} is.`]
    : [];
}

const dotted = (version: string): string => version.replaceAll(/[-+_]/g, '.');

/** The first installation whose version is `wanted` or begins with it, part for part. */
export function pickInstallation(
  offered: Installation[],
  wanted: string | undefined,
  targetName: string,
): Installation {
  const found = offered.find(
    ({ version }) => wanted === undefined || `${dotted(version)}.`.startsWith(`${dotted(wanted)}.`),
  );
  if (found) return found;
  const versions = offered.map(({ version }) => version).join(', ');
  throw invalid(
    'spec.sparkVersion',
    `target "${targetName}" has no Spark ${quoted(wanted ?? '')}. Choose from ${versions}.`,
  );
}

const openedPackages = [
  'java.lang',
  'java.lang.invoke',
  'java.lang.reflect',
  'java.io',
  'java.net',
  'java.nio',
  'java.util',
  'java.util.concurrent',
  'java.util.concurrent.atomic',
  'jdk.internal.ref',
  'sun.nio.ch',
  'sun.nio.cs',
  'sun.security.action',
  'sun.util.calendar',
];

/** The options that Spark's launcher gives its own JVMs. A test compares them with each distribution's. */
export function moduleOptions(spark: Installation): string[] {
  if (spark.moduleOptions) return spark.moduleOptions;
  const from4 = (minor: number, ...options: string[]): string[] => (isAtLeast(spark, 4, minor) ? options : []);
  return [
    '-XX:+IgnoreUnrecognizedVMOptions',
    ...from4(0, '--add-modules=jdk.incubator.vector'),
    ...openedPackages.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    '--add-opens=java.security.jgss/sun.security.krb5=ALL-UNNAMED',
    ...(isAtLeast(spark, 3, 4) && !isAtLeast(spark, 4, 2) ? ['-Djdk.reflect.useDirectMethodHandle=false'] : []),
    ...from4(0, '-Dio.netty.tryReflectionSetAccessible=true'),
    ...from4(1, '-Dio.netty.allocator.type=pooled', '-Dio.netty.handler.ssl.defaultEndpointVerificationAlgorithm=NONE'),
    ...from4(2, '--sun-misc-unsafe-memory-access=allow'),
    ...from4(1, '--enable-native-access=ALL-UNNAMED'),
  ];
}

/** Spark's Python libraries, relative to its home. */
export function pythonLibraries(spark: Installation): string[] {
  const py4j = isAtLeast(spark, 4) ? '0.10.9.9' : isAtLeast(spark, 3, 4) ? '0.10.9.7' : '0.10.9.5';
  return ['python/lib/pyspark.zip', `python/lib/py4j-${py4j}-src.zip`];
}

/** Returns the top folder in a Spark archive: the `#alias` if given, or else the archive's name, as Apache has it. */
export function distributionFolder({ alias, name }: PlannedFile): string {
  return alias ?? name.replace(/\.(tgz|tar\.gz|tar|zip)$/, '');
}
