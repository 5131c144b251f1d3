const kibibyte = 1024;

/** What one application may hold. docs/applications.md states these to users. */
export const limits = {
  arguments: 1024,
  /** Linux allows one argument of 128 KiB, and YARN passes the whole quoted command line as one. */
  argumentBytes: 32 * kibibyte,
  /** For the driver, and again for the executors. */
  environmentBytes: 96 * kibibyte,
  properties: 2048,
  propertyBytes: 512 * kibibyte,
  workspaceSources: 32,
  workspaceBytes: 8 * kibibyte * kibibyte,
} as const;
