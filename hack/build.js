// Plain JavaScript, because npm runs it when it installs the package from git.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { z } from 'zod';

const packageSchema = z.object({ name: z.string(), version: z.string(), license: z.string() });
const versions = z.record(z.string(), z.string());
const manifestSchema = z.object({ dependencies: versions, optionalDependencies: versions });

/**
 * The name, version and licence of a package.
 * @param {string} folder
 */
function noticeOf(folder) {
  const { name, version, license } = packageSchema.parse(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/**
 * Bundles a module with what it uses of its packages, and writes their licences beside it.
 * @param {string} module The bundle's path, without the extension.
 * @param {import('esbuild').BuildOptions} options
 */
async function bundle(module, options) {
  const { metafile } = await build({
    ...options,
    outdir: path.dirname(module),
    bundle: true,
    logLevel: 'warning',
    format: 'esm',
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  writeFileSync(`${module}.licenses.txt`, [...folders].map((folder) => noticeOf(folder)).join('\n\n----\n\n'));
}

/**
 * The Kubernetes client has a generated class for every type, and does not say that unused ones can be left out.
 * @type {import('esbuild').Plugin}
 */
const withoutUnusedTypes = {
  name: 'without-unused-types',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path: file, resolveDir }) =>
      resolveDir.includes('@kubernetes/client-node/dist/gen')
        ? { path: path.join(resolveDir, file), sideEffects: false }
        : undefined,
    ),
};

rmSync('dist', { recursive: true, force: true });
// A few files load faster than several hundred. The dependencies stay in node_modules, where npm and
// image scanners see them.
const { dependencies, optionalDependencies } = manifestSchema.parse(JSON.parse(readFileSync('package.json', 'utf8')));
// From node_modules, these two would cost each command most of a second.
const bundled = ['@kubernetes/client-node', 'got'];
await bundle('dist/main', {
  entryPoints: ['controller/main.ts'],
  platform: 'node',
  target: 'node20',
  splitting: true,
  plugins: [withoutUnusedTypes],
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !bundled.includes(name)),
  // The CommonJS packages among those require Node.js's own modules.
  banner: { js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);" },
});
const page = 'controller/cli/view/web/page';
await bundle('dist/ui/page/main', { entryPoints: [`${page}/main.tsx`], minify: true });
await build({ entryPoints: [`${page}/styles/main.css`], outdir: 'dist/ui/page', bundle: true, minify: true });
cpSync(`${page}/static`, 'dist/ui/page', { recursive: true });
chmodSync('dist/main.js', 0o755);
