const mebibytesIn: Record<string, number> = { b: 2 ** -20, k: 2 ** -10, m: 1, g: 2 ** 10, t: 2 ** 20 };

/** Whole MiB, rounded down. Every suffix is binary, as in Spark, so 2g, 2G, 2GB and 2Gi are one size. */
export function parseMebibytes(text: string, bareUnit: 'm' | 'b' = 'm'): number | undefined {
  const [, amount, prefix, bytes] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?(b)?$/.exec(text.trim().toLowerCase()) ?? [];
  const size = Math.floor(Number(amount) * (mebibytesIn[prefix ?? bytes ?? bareUnit] ?? NaN));
  return Number.isSafeInteger(size) ? size : undefined;
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${Math.ceil((bytes / 2 ** 20) * 10) / 10} MiB`;
}
