import type { Logger } from '../../controller/telemetry/logger.ts';

const ignore = () => {};

export const quietLogger: Logger = {
  error: ignore,
  warn: ignore,
  info: ignore,
  debug: ignore,
  child: () => quietLogger,
};
