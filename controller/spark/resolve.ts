import type { ApplicationSpec } from '../api/application-spec.ts';
import { checkPlan } from './checks.ts';
import { planDependencies, planFile } from './files.ts';
import { planMemory } from './memory.ts';
import { mergeProperties } from './merge.ts';
import type { Inputs, NamedTarget, PlannedFile, PlannedProcess, Program, Role, RunPlan } from './plan.ts';
import { checkPolicy } from './policy.ts';
import { invalid, shown } from './refusal.ts';
import type { Settings } from './settings.ts';
import { pickInstallation } from './versions.ts';
import { Workspace } from './workspace.ts';

export interface Request {
  name: string;
  spec: ApplicationSpec;
  target: NamedTarget;
  inputs: Inputs;
}

function programOf({ type, mainClass }: ApplicationSpec, main: PlannedFile): Program {
  const isScript = main.name.endsWith('.py');
  if (type !== undefined && isScript !== (type === 'Python')) {
    const wayOut = isScript ? 'Remove spec.type.' : 'Spark runs a Python file only if its name ends in ".py".';
    throw invalid('spec.type', `${type} does not fit the main file ${shown(main.name)}. ${wayOut}`);
  }
  if (isScript) return { language: 'python' };
  if (/\.r$/i.test(main.name)) throw invalid(main.field, 'R is not supported. Use Java, Scala or Python.');
  if (mainClass === undefined)
    throw invalid('spec.mainClass', `required, to say which class of ${shown(main.name)} to run.`);
  return { language: 'jvm', mainClass };
}

function ignoredSettings(spec: ApplicationSpec, program: Program, settings: Settings): string[] {
  const master = settings.text('spark.master') ?? 'yarn';
  return [
    ...(program.language !== 'jvm' && spec.mainClass ? ['spec.mainClass is ignored: the main file is a script.'] : []),
    ...(master === 'yarn' ? [] : [`${settings.fieldOf('spark.master')} is ignored: spec.target says where to run.`]),
    ...settings
      .under('spark.kubernetes.')
      .map(([, { field }]) => `${field} has no effect: Spark does not run on Kubernetes here.`),
  ];
}

/** Turns a spec into a plan, or throws a Refusal that says why it can never run. Does no I/O. */
export function resolve({ name, spec, target, inputs }: Request): RunPlan {
  const { settings, warnings } = mergeProperties(spec, target, inputs);
  const workspace = new Workspace(inputs.workspace);
  const main = planFile(spec.mainApplicationFile, 'spec.mainApplicationFile', workspace);
  const program = programOf(spec, main);
  const planProcess = (role: Role): PlannedProcess => ({
    cores: settings.integer(`spark.${role}.cores`, 1) ?? 1,
    memory: planMemory(role, settings, program.language === 'python'),
    environment: new Map(inputs.environment[role]),
  });
  const instances = settings.integer('spark.executor.instances') ?? 2;
  const plan: RunPlan = {
    name: settings.text('spark.app.name') ?? name,
    target,
    spark: pickInstallation(target.spec.spark, spec.sparkVersion, target.name),
    program,
    main,
    arguments: spec.arguments ?? [],
    dependencies: planDependencies(spec, settings, workspace),
    settings,
    driver: planProcess('driver'),
    executor: planProcess('executor'),
    executorCount: settings.flag('spark.dynamicAllocation.enabled') ? undefined : instances,
    warnings: [...warnings, ...ignoredSettings(spec, program, settings)],
  };
  checkPlan(plan);
  checkPolicy(plan);
  return plan;
}
