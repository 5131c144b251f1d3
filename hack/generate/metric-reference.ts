import { Metrics } from '../../controller/telemetry/metrics.ts';

export function metricReference(): string {
  const rows = new Metrics().registry.getMetricsAsArray().map((metric) => {
    const { labelNames } = metric as typeof metric & { labelNames: string[] };
    return `| \`${metric.name}\` | ${String(metric.type)} | ${labelNames.join(', ')} | ${metric.help} |\n`;
  });
  return `<!-- Generated from controller/telemetry/metrics.ts by \`make generate\`. -->

# Metrics

Names that do not begin with \`outrigger_\` are those of Kubeflow's operator. \`target\` is empty for an application whose
target does not exist. Node.js's usual \`process_*\` and \`nodejs_*\` metrics are exported too.

| Name | Type | Labels | What it counts |
| --- | --- | --- | --- |
${rows.join('')}`;
}
