import path from 'node:path';
import { checkout, execute } from './cache.ts';

/** A JDK that both Hadoop and every supported Spark run on. */
export function findJavaHome(): string {
  return execute(path.join(checkout, 'hack/prerequisites.sh'), ['java-home']).trim();
}
