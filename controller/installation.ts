import path from 'node:path';
import { fileURLToPath } from 'node:url';

// Where Outrigger's own files are. The build puts all code straight into dist/, which is as deep as this file is.

const inCodeFolder = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export const packageFile = inCodeFolder('../package.json');
export const launchersFolder = inCodeFolder('../launchers/');
export const pageFolder = inCodeFolder('ui/page');
export const mainModule = inCodeFolder(`main${path.extname(import.meta.url)}`);
