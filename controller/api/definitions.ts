import { sparkApplications } from './application.ts';
import { sparkConnects } from './connect.ts';
import { scheduledSparkApplications } from './schedule.ts';
import { sparkTargets } from './target.ts';

/** Every kind of `outrigger.dev`. */
export const definitions = [sparkApplications, scheduledSparkApplications, sparkConnects, sparkTargets];
