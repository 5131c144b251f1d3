import { z } from 'zod';

// What a Kubeflow application's pods were given by Kubernetes and by Spark's own backend for it, and not by its fields.

const map = z.record(z.string(), z.unknown());
export const variableSchema = z.looseObject({
  name: z.string(),
  value: z.string().optional(),
  valueFrom: map.optional(),
});
export type Variable = z.infer<typeof variableSchema>;

const containerSchema = z.object({
  name: z.string().optional(),
  env: z.array(variableSchema).default([]),
  envFrom: z.array(map).default([]),
});
export const podTemplateSchema = z.object({
  spec: z.object({ containers: z.array(containerSchema).optional() }).optional(),
});

/** Spark takes the container of its own name, or else the first. */
export function sparkContainerOf(
  role: string,
  template: z.infer<typeof podTemplateSchema> = {},
): z.infer<typeof containerSchema> {
  const containers = template.spec?.containers ?? [];
  return (
    containers.find(({ name }) => name === `spark-kubernetes-${role}`) ?? containers[0] ?? { env: [], envFrom: [] }
  );
}

const variableProperty = /^spark\.kubernetes\.(?:(driver)Env|(driver|executor)\.secretKeyRef)\.(.+)$/;

/** Whether a `spark.kubernetes.*` property has a counterpart, in which its value is kept. */
export const hasCounterpart = (name: string): boolean =>
  variableProperty.test(name) ||
  /^spark\.kubernetes\.(memoryOverheadFactor|container\.image(\.pullSecrets)?)$/.test(name);

export function variablesInProperties(role: string, properties: Record<string, string> = {}): Variable[] {
  return Object.entries(properties).flatMap(([property, value]): Variable[] => {
    const [, plain, secret, name = ''] = variableProperty.exec(property) ?? [];
    if (plain === role) return [{ name, value }];
    const [secretName, key] = value.split(':');
    return secret === role ? [{ name, valueFrom: { secretKeyRef: { name: secretName, key } } }] : [];
  });
}

/** Replaces `$(NAME)` and `$$` as Kubernetes does, in a container's variables in their order and then in its arguments. */
export class ReferenceExpander {
  /** The names that were left as they are, though Kubernetes may have had a value for them. */
  readonly unknown = new Set<string>();
  readonly #values = new Map<string, string | undefined>();

  define(variable: Variable): Variable {
    const value = variable.value && this.expand(variable.value);
    this.#values.set(variable.name, variable.valueFrom ? undefined : (value ?? ''));
    return { ...variable, value };
  }

  expand(text: string): string {
    return text.replaceAll(/\$\$|\$\(([-\w.]+)\)/g, (whole, name: string | undefined) => {
      if (name === undefined) return '$';
      const value = this.#values.get(name);
      if (value === undefined) this.unknown.add(name);
      return value ?? whole;
    });
  }
}
