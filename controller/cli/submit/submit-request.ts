import type { OutagePolicy } from '../../clients/kube/transport.ts';
import { destinationOf, type CommandLine, type Destination, type Job } from '../../spark/flags/command-line.ts';
import { connectAsCaller, type Caller, type CallerFlags } from '../credentials/kubernetes.ts';
import { callersHadoopFiles } from '../files/hadoop-files.ts';
import { withPropertiesFiles } from '../files/local-spark.ts';
import { printNote } from '../output.ts';
import { ApplicationBuilder, type Extras } from './application-builder.ts';
import { chooseTarget, targetsHadoopFiles, type ChosenTarget } from './target-choice.ts';

/** A command line with all that is needed to carry it out. */
export interface SubmitRequest {
  job: Job;
  destination: Destination;
  controlFlags: CommandLine['controlFlags'];
  caller: Caller;
  /** The target is undefined only in cluster mode, for a caller who may not list SparkTargets. */
  target: ChosenTarget | undefined;
  builder: ApplicationBuilder;
  /** Returns the caller's Hadoop configuration files, or else the target's, or undefined if there are neither. */
  hadoopFiles: () => Promise<ReadonlyMap<string, Buffer> | undefined>;
}

export function callerFlagsOf({ controlFlags }: CommandLine): CallerFlags {
  return {
    kubeconfig: controlFlags.get('--kubeconfig'),
    context: controlFlags.get('--context'),
    namespace: controlFlags.get('--namespace'),
  };
}

/** What the shim asks for beyond `submit`. */
interface RequestOptions {
  outages?: OutagePolicy;
  /** Whether `--target` may name a cluster of another kind than `--master` does. */
  overridesMaster?: boolean;
  extras?: Extras;
}

export async function submitRequestOf(
  line: CommandLine,
  { outages, overridesMaster, extras }: RequestOptions = {},
): Promise<SubmitRequest> {
  const { controlFlags } = line;
  const job = await withPropertiesFiles(line, process.env);
  const destination = destinationOf(job);
  for (const note of line.dropped) printNote(note);
  const caller = connectAsCaller(callerFlagsOf(line), outages);
  const name = controlFlags.get('--target');
  const asked = overridesMaster && name !== undefined ? { ...destination, backend: undefined } : destination;
  const target = await chooseTarget(caller, asked, name);
  const operatorNamespace =
    controlFlags.get('--operator-namespace') ?? process.env['OUTRIGGER_NAMESPACE'] ?? 'outrigger-system';
  const hadoopFiles: SubmitRequest['hadoopFiles'] = async () =>
    callersHadoopFiles() ?? targetsHadoopFiles(caller, target, operatorNamespace);
  return {
    job,
    destination,
    controlFlags,
    caller,
    target,
    hadoopFiles,
    builder: new ApplicationBuilder(job, controlFlags.get('--resource-name'), extras),
  };
}
