import { quoted } from '../../api/refusal.ts';
import { currentName } from '../properties/aliases.ts';

/** The job that spark-submit is asked to run. `properties` has current names, and holds the master and deploy mode. */
export interface Job {
  main: string | undefined;
  mainClass: string | undefined;
  proxyUser: string | undefined;
  arguments: string[];
  properties: Map<string, string>;
}

export interface CommandLine extends Job {
  /** A later file overrides an earlier one. */
  propertiesFiles: string[];
  /** Whether spark-defaults.conf is read too. */
  loadsDefaults: boolean;
  /** Flags that do not describe the job, such as `--kill` and Outrigger's own, each with its value. */
  controlFlags: Map<string, string>;
  /** A note for each flag that has no effect here, with the reason. */
  dropped: string[];
}

/** The flags of spark-submit, of the Nomad fork and of Spark 0.6 that stand for a property. */
export const propertyFlags: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '--master': 'spark.master',
    '--deploy-mode': 'spark.submit.deployMode',
    '--name': 'spark.app.name',
    '--jars': 'spark.jars',
    '--files': 'spark.files',
    '--py-files': 'spark.submit.pyFiles',
    '--archives': 'spark.archives',
    '--packages': 'spark.jars.packages',
    '--exclude-packages': 'spark.jars.excludes',
    '--repositories': 'spark.jars.repositories',
    '--driver-memory': 'spark.driver.memory',
    '--driver-cores': 'spark.driver.cores',
    '--driver-java-options': 'spark.driver.extraJavaOptions',
    '--driver-library-path': 'spark.driver.extraLibraryPath',
    '--driver-class-path': 'spark.driver.extraClassPath',
    '--driver-default-class-path': 'spark.driver.defaultExtraClassPath',
    '--executor-memory': 'spark.executor.memory',
    '--executor-cores': 'spark.executor.cores',
    '--num-executors': 'spark.executor.instances',
    '--queue': 'spark.yarn.queue',
    '--principal': 'spark.kerberos.principal',
    '--keytab': 'spark.kerberos.keytab',
    '--distribution': 'spark.nomad.sparkDistribution',
    '--docker-image': 'spark.nomad.dockerImage',
    '--monitor-until': 'spark.nomad.cluster.monitorUntil',
    '--nomad-template': 'spark.nomad.job.template',
    '--num-workers': 'spark.executor.instances',
    '--worker-memory': 'spark.executor.memory',
    '--worker-cores': 'spark.executor.cores',
    '--master-memory': 'spark.driver.memory',
  }),
);

const valuedRequests = [
  '--kill',
  '--status',
  '--kubeconfig',
  '--context',
  '--namespace',
  '--target',
  '--resource-name',
  '--upload-dir',
  '--operator-namespace',
  '--remote',
];
const switches = new Set(['--help', '--version', '--verbose', '--dry-run', '--load-spark-defaults', '--supervise']);
const valuedFlags = new Set([
  ...propertyFlags.keys(),
  ...valuedRequests,
  '--conf',
  '--class',
  '--proxy-user',
  '--properties-file',
  '--extra-properties-file',
  '--total-executor-cores',
  '--jar',
  '--args',
]);
const otherSpellings = new Map(
  Object.entries({
    '-c': '--conf',
    '-h': '--help',
    '-v': '--verbose',
    '-n': '--namespace',
    '--nomad-dry-run': '--dry-run',
    '--arg': '--args',
  }),
);
const withoutEffect = {
  '--supervise': 'it never had an effect on YARN or Nomad. Retries are set in spec.restartPolicy',
  '--total-executor-cores': 'it never had an effect on YARN or Nomad. Use --num-executors',
};

type Flag = [name: string, value: string];

/** Flags end at the main file. A shell has no main file, and gets every word that is not a flag of Spark's. */
function splitFlags(words: string[], isShell: boolean): { flags: Flag[]; rest: string[] } {
  const flags: Flag[] = [];
  const rest: string[] = [];
  const left = words.toReversed();
  for (let word = left.pop(); word !== undefined; word = left.pop()) {
    const [, written = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    const name = otherSpellings.get(written) ?? written;
    const value = valuedFlags.has(name) ? (attached ?? left.pop()) : '';
    if (value === undefined) throw new Error(`${written} needs a value.`);
    if (valuedFlags.has(name) || switches.has(word) || switches.has(otherSpellings.get(word) ?? ''))
      flags.push([name, value]);
    else if (isShell) rest.push(word);
    else if (/^[-–—]/.test(word)) throw new Error(`${quoted(written)} is not a flag of spark-submit.`);
    else return { flags, rest: [word, ...left.toReversed()] };
  }
  return { flags, rest };
}

function propertyOf(assignment: string): [string, string] {
  const at = assignment.indexOf('=');
  if (at < 1) throw new Error(`--conf ${quoted(assignment)} must be name=value.`);
  return [currentName(assignment.slice(0, at)), assignment.slice(at + 1)];
}

/** Reads the words after `spark-submit`, or after the name of a shell. Throws for what Spark itself would refuse. */
export function parseCommandLine(words: string[], { isShell = false, allowsRemote = false } = {}): CommandLine {
  const { flags, rest } = splitFlags(words, isShell);
  const last = new Map(flags);
  const every = (flag: string): string[] => flags.flatMap(([name, value]) => (name === flag ? [value] : []));
  if (last.has('--remote') && !allowsRemote)
    throw new Error('--remote is for Spark Connect, whose server runs the job. Use spark-submit itself.');
  // A flag wins over --conf, wherever it stands.
  const flagged = flags.flatMap(([name, value]): [string, string][] => {
    const property = propertyFlags.get(name);
    return property ? [[property, value]] : [];
  });
  const [main, own] = isShell || last.has('--jar') ? [last.get('--jar'), rest] : [rest[0], rest.slice(1)];
  const legacyMaster: [string, string][] = last.has('--jar') ? [['spark.master', 'yarn-cluster']] : [];
  return {
    main,
    mainClass: last.get('--class'),
    proxyUser: last.get('--proxy-user'),
    arguments: [...every('--args'), ...own],
    properties: new Map([...legacyMaster, ...every('--conf').map(propertyOf), ...flagged]),
    propertiesFiles: [...every('--properties-file').slice(-1), ...every('--extra-properties-file')],
    loadsDefaults: !last.has('--properties-file') || last.has('--load-spark-defaults'),
    controlFlags: new Map(flags.filter(([name]) => switches.has(name) || valuedRequests.includes(name))),
    dropped: Object.entries(withoutEffect).flatMap(([name, why]) =>
      last.has(name) ? [`${name} is dropped: ${why}.`] : [],
    ),
  };
}

/** Where `--master` and `--deploy-mode` ask for a job to run. */
export interface Destination {
  /** `other` is a master that is neither YARN nor Nomad. Undefined means that no master was given. */
  backend: 'yarn' | 'nomad' | 'other' | undefined;
  /** The address in `--master nomad:<address>`. */
  address: string | undefined;
  mode: 'client' | 'cluster';
}

/** As for spark-submit, the mode is client unless something says otherwise. */
export function destinationOf({ properties }: Pick<Job, 'properties'>): Destination {
  const master = properties.get('spark.master')?.trim() || undefined;
  const [, yarn, implied, nomad, address] =
    /^(?:(yarn)(?:-(cluster|client|standalone))?|(nomad)(?::(.+))?)$/.exec(master ?? '') ?? [];
  const oldMode = implied === 'standalone' ? 'cluster' : implied;
  const mode = properties.get('spark.submit.deployMode')?.trim() ?? oldMode ?? 'client';
  if (mode !== 'client' && mode !== 'cluster')
    throw new Error(`--deploy-mode must be client or cluster, not ${quoted(mode)}.`);
  if (mode !== (oldMode ?? mode))
    throw new Error(`--master ${master} and --deploy-mode ${mode} contradict each other.`);
  return { backend: yarn ? 'yarn' : nomad ? 'nomad' : master ? 'other' : undefined, address, mode };
}
