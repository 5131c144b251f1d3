import path from 'node:path';
import { checkout, execute } from './cache.ts';

/** A JDK that both Hadoop and every supported Spark run on. */
export function findJavaHome(): string {
  return execute(path.join(checkout, 'hack/prerequisites.sh'), ['java-home']).trim();
}

/** Makes a short-lived JVM cheap. Warnings are off because the last option prints one. */
export const quickStartOptions = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:MetaspaceSize=256m',
  '-XX:-UsePerfData',
  '-XX:-PrintWarnings',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];
