import { limits } from '../../api/limits.ts';
import { invalid, quoted } from '../../api/refusal.ts';
import { formatBytes } from '../../text/format-bytes.ts';
import type { Setting } from '../properties/settings.ts';
import { splitOptions } from '../shell-quoting.ts';
import { roles, type RunPlan } from './plan.ts';

function checkTexts(field: string, entries: [string, Setting][], limit: number): void {
  const bytes = entries.reduce((sum, [name, { value }]) => sum + Buffer.byteLength(name) + Buffer.byteLength(value), 0);
  if (bytes > limit) {
    throw invalid(
      field,
      `${formatBytes(bytes)} in all, and the limit is ${formatBytes(limit)}. Pass large values in a file.`,
    );
  }
  const withNul = entries.find(([name, { value }]) => name.includes('\0') || value.includes('\0'));
  if (withNul)
    throw invalid(withNul[1].field, 'it holds a NUL character, which no process can be given. Pass it in a file.');
}

function checkSizes(plan: RunPlan): void {
  const words = plan.arguments.map((value, index): [string, Setting] => [
    '',
    { value, field: `spec.arguments[${index}]` },
  ]);
  checkTexts('spec.arguments', words, limits.argumentBytes);
  checkTexts('spec.sparkConf', plan.settings.entries(), limits.propertyBytes);
  for (const role of roles) checkTexts(`spec.${role}.env`, [...plan[role].environment], limits.environmentBytes);
}

function checkFiles({ dependencies, sparkJars }: RunPlan): void {
  const files = [...Object.values(dependencies).flat(), ...sparkJars];
  if (files.length > limits.files)
    throw invalid('spec.deps', `the run has ${files.length} files, and the limit is ${limits.files}. Use an archive.`);
  const bytes = files.reduce(
    (sum, { source }) => sum + (source.kind === 'workspace' ? source.file.content.length : 0),
    0,
  );
  if (bytes > limits.shippedBytes) {
    const problem = `the workspace's files come to ${formatBytes(bytes)} under all their names`;
    throw invalid('spec.deps', `${problem}, and the limit is ${formatBytes(limits.shippedBytes)}. Name each once.`);
  }
}

function checkJavaOptions({ settings }: RunPlan): void {
  for (const role of roles) {
    for (const name of [`spark.${role}.defaultJavaOptions`, `spark.${role}.extraJavaOptions`]) {
      const words = splitOptions(settings.text(name) ?? '');
      const heap = words.find((word) => word.startsWith('-Xmx'));
      if (heap)
        throw invalid(
          settings.fieldOf(name),
          `Spark does not allow ${quoted(heap)} here. Set spec.${role}.memory instead.`,
        );
      const property = role === 'executor' ? words.find((word) => word.startsWith('-Dspark')) : undefined;
      if (property)
        throw invalid(
          settings.fieldOf(name),
          `Spark does not allow ${quoted(property)} here. Set it in spec.sparkConf instead.`,
        );
    }
  }
}

function checkExecutors({ settings, executorCount, executor }: RunPlan): void {
  if (executorCount === 0) {
    const problem = 'with 0 executors no task would ever run. Ask for 1 or more, or turn on dynamic allocation.';
    throw invalid(settings.fieldOf('spark.executor.instances'), problem);
  }
  const [least, most] = ['min', 'max'].map((bound) => settings.integer(`spark.dynamicAllocation.${bound}Executors`));
  if (executorCount === undefined && most !== undefined && most < Math.max(least ?? 0, 1)) {
    throw invalid(
      settings.fieldOf('spark.dynamicAllocation.maxExecutors'),
      `${most} must be at least 1, and at least minExecutors. Raise it.`,
    );
  }
  const perTask = settings.fraction('spark.task.cpus') ?? 1;
  if (perTask > executor.cores) {
    const problem = `a task needs ${perTask} cores, but an executor has ${executor.cores}. Raise spec.executor.cores.`;
    throw invalid(settings.fieldOf('spark.task.cpus'), problem);
  }
}

function checkMode({ settings, client }: RunPlan): void {
  const mode = client ? 'client' : 'cluster';
  const written = settings.text('spark.submit.deployMode');
  if ((written ?? mode) === mode) return;
  throw invalid(
    settings.fieldOf('spark.submit.deployMode'),
    `spec.mode is ${mode}, so ${quoted(written ?? '')} cannot be. Remove it.`,
  );
}

/** Refuses what Spark or the operating system would refuse later and less clearly. */
export function checkPlan(plan: RunPlan): void {
  for (const check of [checkSizes, checkFiles, checkJavaOptions, checkExecutors, checkMode]) check(plan);
}
