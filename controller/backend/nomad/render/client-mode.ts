import { invalid } from '../../../api/refusal.ts';
import type { RunPlan } from '../../../spark/plan/plan.ts';
import type { ClientSetup } from '../../backend.ts';
import { masterOf, propertiesOf } from './properties.ts';

/** The operator asks a client-mode driver's UI for its application id and the number of executors that it wants. */
const uiProperties = { 'spark.ui.enabled': 'true' };

/** Throws a Refusal for settings that cannot work in client mode on Nomad. */
export function checkClient({ settings, client }: RunPlan): void {
  const isEncrypted = settings.flag('spark.ssl.ui.enabled') ?? settings.flag('spark.ssl.enabled');
  const uiProtection =
    settings.get('spark.ui.filters') ??
    (isEncrypted ? (settings.get('spark.ssl.ui.enabled') ?? settings.get('spark.ssl.enabled')) : undefined);
  if (uiProtection)
    throw invalid(
      uiProtection.field,
      "in client mode on Nomad the driver's UI must answer plain HTTP without a login. Remove it, or use cluster mode.",
    );
  if (client?.external && settings.flag('spark.authenticate') !== false && !settings.get('spark.authenticate.secret'))
    throw invalid(
      'spec.client.external',
      'the caller and the executors need one spark.authenticate.secret. Set it in spec.sparkConfFrom.',
    );
}

/** The settings of a client-mode driver, in a pod or external. Whoever starts the driver adds its address and ports. */
export function nomadClientSetup(plan: RunPlan, authenticationSecret: string): ClientSetup {
  const heap = `${plan.executor.memory.heap}m`;
  const given = [...propertiesOf(plan, new Map([['spark.executor.memory', heap]]), authenticationSecret)];
  const kept = given.filter(([name]) => !name.startsWith('spark.metrics.conf.driver.sink.outrigger.'));
  const ownPorts = ['spark.driver.blockManager.port', 'spark.local.dir'].flatMap((name): [string, string][] => {
    const value = plan.settings.text(name);
    return value === undefined ? [] : [[name, value]];
  });
  return {
    master: masterOf(plan, heap),
    properties: new Map([
      ...kept.map(([name, { value }]): [string, string] => [name, value]),
      ...ownPorts,
      ...Object.entries(uiProperties),
    ]),
    environment: new Map(),
    hadoopFiles: new Map(),
  };
}
