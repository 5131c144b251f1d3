import winston from 'winston';

export const logLevels = ['error', 'warn', 'info', 'debug'] as const;
export type LogLevel = (typeof logLevels)[number];

/** Log fields are scalars only, because an error or a request that is logged whole would carry credentials. */
export type Fields = Record<string, string | number | boolean | undefined>;

/** Messages are constant; what varies goes in fields. */
export interface Logger extends Record<LogLevel, (message: string, fields?: Fields) => void> {
  child: (fields: Fields) => Logger;
}

export function createLogger(level: LogLevel): Logger {
  // Without this, winston formats every line before it drops those of a lower level.
  const wanted = winston.format(
    (line) => logLevels.slice(0, logLevels.indexOf(level) + 1).some((one) => one === line.level) && line,
  );
  return winston.createLogger({
    level,
    format: winston.format.combine(wanted(), winston.format.timestamp(), winston.format.json()),
    transports: [new winston.transports.Console()],
  });
}

const ignore = (): void => {};

/** For a command that reports failures in its own words. */
export const silentLogger: Logger = {
  error: ignore,
  warn: ignore,
  info: ignore,
  debug: ignore,
  child: () => silentLogger,
};
