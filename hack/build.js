// Plain JavaScript, because npm runs it when it installs the package from git.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { z } from 'zod';

const packageSchema = z.object({ name: z.string(), version: z.string(), license: z.string() });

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
function bundle(module, options) {
  const { metafile } = buildSync({
    ...options,
    outfile: `${module}.js`,
    bundle: true,
    logLevel: 'warning',
    format: 'esm',
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  writeFileSync(`${module}.licenses.txt`, [...folders].map((folder) => noticeOf(folder)).join('\n\n----\n\n'));
}

rmSync('dist', { recursive: true, force: true });
execFileSync('node_modules/.bin/tsc', ['--project', 'tsconfig.build.json'], { stdio: 'inherit' });
bundle('dist/kube/kubeconfig/auth-provider', {
  entryPoints: ['dist/kube/kubeconfig/auth-provider.js'],
  allowOverwrite: true,
  platform: 'node',
  // The CommonJS packages among them require Node.js's own modules.
  banner: { js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);" },
});
const page = 'controller/ui/page';
bundle('dist/ui/page/main', { entryPoints: [`${page}/main.tsx`], minify: true });
buildSync({ entryPoints: [`${page}/styles/main.css`], outdir: 'dist/ui/page', bundle: true, minify: true });
cpSync(`${page}/static`, 'dist/ui/page', { recursive: true });
chmodSync('dist/main.js', 0o755);
