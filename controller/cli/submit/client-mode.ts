import { randomBytes } from 'node:crypto';
import { constants } from 'node:os';
import path from 'node:path';
import type { ApplicationSpec } from '../../api/application-spec.ts';
import { isFinal } from '../../api/application-status.ts';
import { sparkApplications, type Application } from '../../api/application.ts';
import type { ClientSetup } from '../../backend/backend.ts';
import { kindOfTarget } from '../../backend/kinds.ts';
import { readReferences } from '../../backend/references.ts';
import type { RunPlan } from '../../spark/plan/plan.ts';
import { resolve } from '../../spark/plan/resolve.ts';
import { messageOf } from '../../text/error-message.ts';
import { callersHadoopFiles } from '../files/hadoop-files.ts';
import { placeLocalFiles } from '../files/local-files.ts';
import { localSpark } from '../files/local-spark.ts';
import { currentState, failureOf, follow, pollApplication } from '../follow.ts';
import { printManifests, printNote } from '../output.ts';
import { sizeOf } from './application-builder.ts';
import { chooseEndpoints, type DriverEndpoints } from './driver-endpoints.ts';
import { DriverReporter } from './driver-reporter.ts';
import { withFoldersPacked } from './folders.ts';
import { startLocalDriver, type LocalDriver } from './local-driver.ts';
import type { SubmitRequest } from './submit-request.ts';
import type { ChosenTarget } from './target-choice.ts';

// Client mode: the local Spark is the driver, and a SparkApplication stands for the run.

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How long the command waits for the executors to end. They are stopped even if it gives up. */
const shutdownWaitMs = 60_000;

async function specFor(
  { job, builder }: SubmitRequest,
  target: ChosenTarget,
  version: string,
  isShell: boolean,
): Promise<ApplicationSpec> {
  const template = path.resolve(job.properties.get('spark.nomad.job.template') ?? '/');
  const placed = await placeLocalFiles(
    { ...withFoldersPacked(job), main: isShell ? undefined : job.main },
    '.',
    (file) => {
      sizeOf(file.path);
      return file.path === template ? builder.add(file) : file.path;
    },
  );
  if (kindOfTarget(target).suppliesExecutors && !placed.properties.has('spark.authenticate.secret'))
    placed.properties.set('spark.authenticate.secret', randomBytes(32).toString('hex'));
  // Executors should have the driver's exact version; another patch of the same minor version mostly works.
  const sparkVersion = target.spec.spark.some((spark) => spark.version === version)
    ? version
    : version.split('.', 2).join('.');
  const lease = process.env['OUTRIGGER_LEASE_SECONDS'];
  const clientFields = {
    target: target.name,
    sparkVersion,
    mode: 'client',
    client: { external: lease ? { leaseSeconds: Number(lease) } : {} },
    updatePolicy: 'Manual',
  };
  return builder.specFor({ ...placed, main: placed.main ?? job.main }, target.spec.yarn !== undefined, clientFields);
}

async function clientSetupOf(
  request: SubmitRequest,
  plan: RunPlan,
  { metadata, status: { run } }: Application,
): Promise<[ClientSetup, DriverEndpoints | undefined]> {
  const kind = kindOfTarget(plan.target);
  const setup = await kind.clientSetup(plan, metadata, run ?? { id: '' });
  if (!kind.suppliesExecutors) {
    const hadoopFiles = callersHadoopFiles() ? undefined : await request.hadoopFiles();
    return [{ ...setup, hadoopFiles: hadoopFiles ?? new Map() }, undefined];
  }
  const endpoints = await chooseEndpoints(plan);
  return [{ ...setup, properties: new Map([...setup.properties, ...endpoints.properties]) }, endpoints];
}

/** Creates the SparkApplication and starts the driver. A signal before then, or a failed start, deletes it again. */
async function createAndStartDriver(
  request: SubmitRequest,
  spec: ApplicationSpec,
  start: (application: Application) => Promise<[LocalDriver, DriverReporter]>,
): Promise<[LocalDriver, DriverReporter]> {
  const { caller, builder } = request;
  const created = await builder.create(caller, spec);
  const { name, namespace, uid } = created.metadata;
  const deleteApplication = (): Promise<void> =>
    caller.client.delete(sparkApplications, { name, namespace, uid }).catch(() => {});
  const deleteAndExit = (signal: NodeJS.Signals): void =>
    void deleteApplication().then(() => process.exit(128 + constants.signals[signal]));
  for (const signal of stopSignals) process.once(signal, deleteAndExit);
  try {
    const application = await follow(caller, created, () => 'submitted');
    printNote(`The run is sparkapplication.outrigger.dev/${name}.`);
    return await start(application).catch((error: unknown) => deleteApplication().then(() => Promise.reject(error)));
  } finally {
    for (const signal of stopSignals) process.off(signal, deleteAndExit);
  }
}

async function reportExitAndWait({ caller }: SubmitRequest, reporter: DriverReporter, exitCode: number): Promise<void> {
  const deadline = performance.now() + shutdownWaitMs;
  for await (const application of pollApplication(caller, await reporter.reportEnd(exitCode))) {
    if (currentState(application) === 'FAILED' && application.status.failure?.exitCode !== exitCode)
      throw failureOf(application);
    if (isFinal(currentState(application)) || performance.now() > deadline) return;
  }
}

async function superviseDriver(
  request: SubmitRequest,
  [driver, reporter]: [LocalDriver, DriverReporter],
  isShell: boolean,
): Promise<void> {
  // Ctrl-C in a Spark shell is meant for the shell, so it does not stop the driver.
  const onSignal = (signal: NodeJS.Signals): void => (isShell && signal === 'SIGINT' ? undefined : driver.stop());
  for (const signal of stopSignals) process.on(signal, onSignal);
  const ended = new AbortController();
  const endReason = reporter.keepReporting(ended.signal).then((why) => {
    if (why) driver.stop();
    return why;
  });
  const exitCode = await driver.ended;
  ended.abort();
  for (const signal of stopSignals) process.off(signal, onSignal);
  const why = await endReason;
  process.exitCode = why ? exitCode || 1 : exitCode;
  if (why) return printNote(`The driver was stopped, as its run is over. ${why}`);
  await reportExitAndWait(request, reporter, exitCode).catch((error: unknown) => printNote(messageOf(error)));
}

/** `tool` is the program of Spark's `bin` folder that runs the driver. */
export async function runInClientMode(
  request: SubmitRequest,
  tool: string,
  onSubmitted?: (application: Application) => void,
): Promise<void> {
  const { caller, builder, target, controlFlags } = request;
  const isShell = tool !== 'spark-submit';
  const spark = localSpark(isShell ? '' : ', or pass --deploy-mode cluster');
  if (!target) throw new Error('Client mode needs the right to read SparkTargets.');
  const spec = await specFor(request, target, spark.version, isShell);
  const { inputs } = await readReferences(spec, caller.namespace, builder.read);
  const plan = resolve({ name: builder.name, namespace: caller.namespace, spec, target, inputs });
  if (controlFlags.has('--dry-run')) return printManifests(builder.preview(caller.namespace, spec));
  const started = await createAndStartDriver(request, spec, async (application) => {
    onSubmitted?.(application);
    const [setup, endpoints] = await clientSetupOf(request, plan, application);
    return [
      startLocalDriver(path.join(spark.home, 'bin', tool), plan, setup),
      new DriverReporter(caller, application, endpoints),
    ];
  });
  await superviseDriver(request, started, isShell);
}
