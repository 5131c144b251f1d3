import type { ApplicationSpec } from '../../api/application-spec.ts';
import { tokenSecretNameOf } from '../../api/connect-token.ts';
import { connectProperties, type ConnectTemplate } from '../../api/connect.ts';
import { invalid } from '../../api/refusal.ts';
import type { Installation } from '../../api/target.ts';
import type { Settings } from '../properties/settings.ts';
import { isAtLeast } from '../versions.ts';
import type { PlannedFile, RunPlan } from './plan.ts';

/** `spark-internal` is spark-submit's word for a class that is among Spark's own jars. */
export const connectProgram = {
  mainApplicationFile: 'spark-internal',
  mainClass: 'org.apache.spark.sql.connect.service.SparkConnectServer',
} as const;

/** Stands for the server's main file, which nothing has to fetch. */
export const connectMainFile: PlannedFile = {
  source: { kind: 'node', path: connectProgram.mainApplicationFile },
  name: connectProgram.mainApplicationFile,
  alias: undefined,
  field: 'spec.sparkVersion',
};

/** Each backend chooses where the server listens, by these properties. */
export const bindingProperties: string[] = [
  connectProperties.address,
  connectProperties.port,
  connectProperties.portRetries,
];

export function isConnectServer({ mainApplicationFile, mainClass, client }: ApplicationSpec): boolean {
  return (
    !client && mainApplicationFile === connectProgram.mainApplicationFile && mainClass === connectProgram.mainClass
  );
}

/** Whether executors may start Python workers. A Connect server's do, for its clients' functions. */
export function runsPython({
  program,
  isConnectServer: isServer,
}: Pick<RunPlan, 'program' | 'isConnectServer'>): boolean {
  return program.language === 'python' || isServer;
}

export function checkConnectServer(spark: Installation, settings: Settings): void {
  if (!isAtLeast(spark, 4))
    throw invalid(
      'spec.sparkVersion',
      `a Spark Connect server needs Spark 4.0 or later, and this is ${spark.version}. An older server cannot check a token, so anyone who reached its port could run code in it.`,
    );
  const binding = bindingProperties.flatMap((name) => settings.own(name) ?? [])[0];
  if (binding) throw invalid(binding.field, 'where the server listens is set for each run. Remove it.');
}

/** The spec of the SparkApplication that runs an endpoint's server. */
export function serverSpecOf(endpoint: string, template: ConnectTemplate): ApplicationSpec {
  const token = { secretKeyRef: { name: tokenSecretNameOf(endpoint), key: 'token' } };
  return {
    ...template,
    ...connectProgram,
    sparkConfFrom: [...(template.sparkConfFrom ?? []), { name: connectProperties.token, valueFrom: token }],
    restartPolicy: { type: 'Never' },
    updatePolicy: 'Manual',
  };
}
