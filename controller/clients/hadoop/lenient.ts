import { z } from 'zod';

// Hadoop's JSON differs by version: numbers may come as strings, and a list as null, {}, nothing or its one element.

// A default is much cheaper than a caught error, and most faults are missing fields.
export const lenientNumber = z.coerce.number().default(0).catch(0);
export const lenientString = z.string().default('').catch('');

export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (value === undefined || value === null ? [] : [value].flat()), z.array(item));
}
