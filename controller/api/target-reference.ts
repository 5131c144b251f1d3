import { z } from 'zod';
import { namespaceName, objectName } from './meta.ts';

export const targetReference = z.strictObject({
  name: objectName.describe('Its name.'),
  namespace: namespaceName.optional().describe("Its namespace. Default: the operator's."),
});
export type TargetReference = z.infer<typeof targetReference>;
