import { systemClock } from '../kube/clock.ts';
import { loadCredentials, type KubeconfigChoice } from '../kube/credentials.ts';
import { createLogger, type LogLevel } from '../telemetry/logger.ts';
import { Operator } from './operator.ts';

export interface RunFlags extends KubeconfigChoice {
  operatorNamespace: string;
  workers: number;
  logLevel: LogLevel;
}

export async function run(flags: RunFlags): Promise<void> {
  const logger = createLogger(flags.logLevel);
  const stop = new AbortController();
  for (const signal of ['SIGTERM', 'SIGINT']) {
    // Once only: a second signal ends the process at once.
    process.once(signal, () => {
      logger.info('Stopping; runs go on, and the next operator adopts them', { signal });
      stop.abort();
    });
  }
  const credentials = await loadCredentials(flags);
  logger.info('Starting', { server: credentials.server, namespace: flags.operatorNamespace });
  const { operatorNamespace: ownNamespace, workers } = flags;
  await new Operator({ credentials, ownNamespace, workers, clock: systemClock, logger }).run(stop.signal);
  logger.info('Stopped');
}
