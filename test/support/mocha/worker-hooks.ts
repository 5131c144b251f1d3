import { stopNomadDouble } from '../nomad/cluster.ts';

/** A worker runs these around each file. */
export const mochaHooks = { afterAll: stopNomadDouble };
