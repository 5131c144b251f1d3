import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { CallerFlags } from './caller.ts';
import type { LogsFlags } from './logs.ts';
import type { RenderFlags } from './render.ts';
import type { RunFlags } from './run.ts';
import { parseSeconds } from '../spark/units.ts';

// Each subcommand's code is loaded when it runs, so that none pays for another's libraries.

function packageVersion(): string {
  return (
    /"version": "(.*?)"/.exec(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))?.[1] ?? 'unknown'
  );
}

function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const operatorNamespace = (): Option =>
  new Option('--operator-namespace <name>', "where targets' ConfigMaps and Secrets are, unless they say otherwise")
    .env('OUTRIGGER_NAMESPACE')
    .default('outrigger-system');

function withKubeconfig(command: Command): Command {
  return command
    .option('--kubeconfig <file>', "the kubeconfig to use (default: KUBECONFIG, ~/.kube/config, or the pod's account)")
    .option('--context <name>', "the kubeconfig's context to use");
}

function forCaller(command: Command): Command {
  return withKubeconfig(command).option(
    '-n, --namespace <name>',
    "the application's namespace (default: the context's)",
  );
}

function wholeSeconds(text: string): number {
  const seconds = parseSeconds(text);
  if (!seconds) throw new InvalidArgumentError('It must be a duration such as 15s.');
  return seconds;
}

function addRun(program: Command): void {
  const names = (text: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...text.split(/[, ]+/).filter(Boolean),
  ];
  withKubeconfig(program.command('run').description('run the operator'))
    .addOption(operatorNamespace())
    .option('--namespaces <names>', 'serve only these namespaces, with commas between (default: all)', names)
    .option('--namespace-selector <selector>', 'serve the namespaces with these labels, besides those listed')
    .option('--target-selector <selector>', 'serve only the SparkTargets with these labels')
    .option('--workers <count>', 'submissions under way at once for each target', positiveInteger, 16)
    .option('--leader-election', 'act only while holding a Lease, so that other replicas can stand by')
    .option('--leader-election-lock-name <name>', 'the name of that Lease', 'outrigger')
    .option('--leader-election-lock-namespace <name>', "its namespace (default: the operator's)")
    .option('--leader-election-lease-duration <duration>', 'how long others wait for a silent leader', wholeSeconds, 15)
    .option(
      '--leader-election-renew-deadline <duration>',
      'how long a leader acts without having renewed',
      wholeSeconds,
      10,
    )
    .option('--leader-election-retry-period <duration>', 'the time between tries', wholeSeconds, 2)
    .option('--metrics-bind-address <address>', 'where /metrics is served; 0 for nowhere', ':8080')
    .option('--health-probe-bind-address <address>', 'where /healthz and /readyz are served; 0 for nowhere', ':8081')
    .addOption(
      new Option('--log-level <level>', 'the least that is logged')
        .choices(['error', 'warn', 'info', 'debug'])
        .default('info'),
    )
    .action(async (flags: RunFlags) => (await import('./run.ts')).run(flags));
}

export function createProgram(): Command {
  const program = new Command('outrigger')
    .description('Runs SparkApplications from Kubernetes on the cluster that you already have, once each.')
    .version(packageVersion())
    .showHelpAfterError('Add --help for usage.');

  addRun(program);

  forCaller(program.command('logs').description("print the driver's output").argument('<name>', 'a SparkApplication'))
    .option('-f, --follow', 'wait for the driver, and keep printing until the application ends')
    .option('--executor <id>', "print that executor's output instead")
    .option('--stderr', "print standard error, which has Spark's own log")
    .action(async (name: string, flags: LogsFlags) => (await import('./logs.ts')).logs(name, flags));

  forCaller(program.command('render').description('print what would be submitted, with secrets masked; change nothing'))
    .requiredOption('-f, --filename <file>', 'a file of manifests, or - for standard input; may be repeated', collect)
    .addOption(new Option('-o, --output <format>', 'how to print it').choices(['yaml', 'json']).default('yaml'))
    .addOption(operatorNamespace())
    .action(async (flags: RenderFlags) => (await import('./render.ts')).render(flags));

  forCaller(
    program
      .command('trigger')
      .description('start a run of a schedule now')
      .argument('<name>', 'a ScheduledSparkApplication'),
  ).action(async (name: string, flags: CallerFlags) => (await import('./trigger.ts')).trigger(name, flags));

  return program;
}
