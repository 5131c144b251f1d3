import { spawnSync } from 'node:child_process';
import { applicationSchema, sparkApplications, type Application } from '../../../api/application.ts';
import { messageOf } from '../../../text/error-message.ts';
import { findById } from '../../application-ids.ts';
import { connectAsCaller, type Caller } from '../../credentials/kubernetes.ts';
import { pollApplication } from '../../follow.ts';
import { printNote } from '../../output.ts';
import type { ShimFlags } from './flags.ts';
import { yarnReportOf } from './report.ts';
import type { YarnRequest } from './yarn-request.ts';

/** A restart of the API server takes less. After it, the real command may still reach a run on YARN. */
const maxOutageMs = 60_000;
/** The exit code of yarn for an id that it does not know. */
const notFound = 255;

const connect = (flags: ShimFlags): Caller => connectAsCaller(flags, { maxMs: maxOutageMs, onFailure: () => {} });

/** Says why a command is for the real yarn. Returns undefined if it names a run of Outrigger's. */
export async function whyNoRunOfOurs({ ids }: YarnRequest, flags: ShimFlags): Promise<string | undefined> {
  try {
    const caller = connect(flags);
    for (const id of ids) if (await findById(caller, id)) return undefined;
    return `No SparkApplication in namespace "${caller.namespace}" has the id ${ids.join(' or ')}`;
  } catch (error) {
    printNote(messageOf(error));
    return "Outrigger's runs cannot be looked up";
  }
}

function printStatus(id: string, application: Application): void {
  const { state, finalStatus, trackingUrl, diagnostics, user, queue, startTime, finishTime } =
    yarnReportOf(application);
  const fields = {
    'Application-Id': id,
    'Application-Name': application.metadata.name,
    'Application-Type': 'SPARK',
    User: user,
    Queue: queue,
    'Start-Time': startTime,
    'Finish-Time': finishTime,
    Progress: finalStatus === 'UNDEFINED' ? (state === 'RUNNING' ? '10%' : '0%') : '100%',
    State: state,
    'Final-State': finalStatus,
    'Tracking-URL': trackingUrl,
    Diagnostics: diagnostics,
  };
  console.log(
    ['Application Report : ', ...Object.entries(fields).map(([name, value]) => `\t${name} : ${value}`)].join('\n'),
  );
}

/** Suspends the application, so that no restart policy undoes the kill, and waits until its run has stopped. */
async function kill(caller: Caller, id: string, application: Application): Promise<void> {
  const hasEnded = (current: Application): boolean => yarnReportOf(current).finalStatus !== 'UNDEFINED';
  if (hasEnded(application)) return console.log(`Application ${id} has already finished `);
  console.log(`Killing application ${id}`);
  const { name, namespace, uid } = application.metadata;
  const stored = await caller.client.merge(
    sparkApplications,
    { name, namespace },
    { metadata: { uid }, spec: { suspend: true } },
  );
  for await (const current of pollApplication(caller, applicationSchema.parse(stored)))
    if (hasEnded(current)) return console.error(`Killed application ${id}`);
}

/** Carries out `yarn application -kill` or `-status`. The ids that are not Outrigger's go to the `real` command. */
export async function runYarn(
  { action, ids, prefix }: YarnRequest,
  flags: ShimFlags,
  real: string | undefined,
): Promise<void> {
  const caller = connect(flags);
  const others: string[] = [];
  for (const id of ids) {
    const application = await findById(caller, id);
    if (!application) others.push(id);
    else if (action === 'kill') await kill(caller, id, application);
    else printStatus(id, application);
  }
  if (others.length === 0) return;
  if (!real) printNote(`No SparkApplication has the id ${others.join(' or ')}, and there is no real yarn to ask.`);
  process.exitCode = real ? (spawnSync(real, [...prefix, ...others], { stdio: 'inherit' }).status ?? 1) : notFound;
}
