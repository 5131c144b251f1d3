export function quantile(values: number[], share: number) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)]! + (place % 1) * (sorted[Math.ceil(place)]! - sorted[Math.floor(place)]!);
}

export const median = (values: number[]) => quantile(values, 0.5);
export const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString('en');

/** Formats values as their median, followed by their minimum, maximum and count. */
export const spread = (values: number[], unit: string) =>
  `${rounded(median(values))}${unit} (${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}; n=${values.length})`;

/** Prints the table as Markdown, so that it can go into the docs as it is. */
export function printTable(header: string[], rows: (string | number)[][]) {
  console.log(
    `\n${[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`,
  );
}

export const announce = (what: string) => console.error(`==> ${what}`);

/** The median of the rounds' own ratios, with their range. A drift in the machine's speed moves both sides of a round. */
export const ratios = (more: number[], less: number[]) =>
  spread(
    more.map((value, round) => value / less[round]!),
    ' times',
  );

/** Formats seconds as `spread` does, in milliseconds. */
export const inMilliseconds = (seconds: number[]) =>
  spread(
    seconds.map((value) => value * 1000),
    ' ms',
  );

export async function secondsOf(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** The heap that Node.js takes under the chart's limit of 1 GiB. */
export const chartMemory = { NODE_OPTIONS: '--max-old-space-size=512 --max-semi-space-size=4' };
