import { invalid, quoted } from '../../../api/refusal.ts';
import { choosesSpark } from '../../../spark/launch-variables.ts';
import { roles, type Role, type RunPlan } from '../../../spark/plan/plan.ts';
import type { Setting } from '../../../spark/properties/settings.ts';
import { withoutYarnExpansions } from './yarn-expansions.ts';

type Variable = [name: string, Setting];

const variablePrefix: Record<Role, string> = {
  driver: 'spark.yarn.appMasterEnv.',
  executor: 'spark.executorEnv.',
};

/** Each variable that the job gives a role, and why it is left out if it is. A later one wins. */
function givenTo(plan: RunPlan, role: Role): { variable: Variable; whyNot: string | undefined }[] {
  const ofProperties = plan.settings.under(variablePrefix[role]).map(([name, setting]) => {
    const value = setting.secret ? setting.value : withoutYarnExpansions(setting.value);
    const refersToOthers = role === 'driver' && !setting.secret && /\$\{?[A-Za-z_]|\{\{\w+\}\}/.test(value);
    const whyNot = refersToOthers ? 'only YARN replaces the variables in its value' : undefined;
    return { variable: [name, { ...setting, value }] as Variable, whyNot };
  });
  const own = [...plan[role].environment].map((variable) => ({ variable, whyNot: undefined }));
  return [...ofProperties, ...own].map(({ variable, whyNot }) => ({
    variable,
    whyNot: choosesSpark(variable[0]) ? 'the target says which Spark is started' : whyNot,
  }));
}

/** Throws a Refusal for a variable that a launcher cannot set. */
export function usersVariables(plan: RunPlan, role: Role): Variable[] {
  const variables = givenTo(plan, role).flatMap(({ variable, whyNot }) => (whyNot ? [] : [variable]));
  for (const [name, { field }] of variables) {
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw invalid(field, `${quoted(name)} is not a name for a variable. Use letters, digits and "_".`);
    if (/^(UID|EUID|PPID|SHELLOPTS|BASHOPTS|BASH_VERSINFO)$/.test(name))
      throw invalid(field, `bash does not let ${name} be set. Use another name.`);
  }
  return variables;
}

export function variableWarnings(plan: RunPlan): string[] {
  return roles
    .flatMap((role) => givenTo(plan, role))
    .flatMap(({ variable: [name, { field }], whyNot }) =>
      whyNot ? `${field}: ${name} is not set, as ${whyNot}.` : [],
    );
}
