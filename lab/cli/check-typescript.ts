// Lets Node load TypeScript. This is a bundle of its own, because Node runs import hooks in another thread.
import { readFileSync, statSync } from 'node:fs';
import Module, { createRequire, type LoadHook, type ResolveHook, register } from 'node:module';
import { dirname, resolve as resolvePath } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Transform, transform } from 'sucrase';

const TYPESCRIPT = /\.[cm]?ts$/;

function compile(filePath: string, ...more: Transform[]): string {
  return transform(readFileSync(filePath, 'utf8'), { filePath, transforms: ['typescript', ...more] }).code;
}

/** The file that TypeScript means by a relative specifier which names none. */
function fileMeant(specifier: string, importer: string): string | undefined {
  if (!specifier.startsWith('.') || !TYPESCRIPT.test(importer)) return undefined;
  const path = resolvePath(dirname(importer), specifier);
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  return [path, path.replace(/(\.[cm]?)js$/, '$1ts'), ...endings.map((ending) => path + ending)].find(
    (file) => statSync(file, { throwIfNoEntry: false })?.isFile(),
  );
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL } = context;
  const file = parentURL?.startsWith('file:') && fileMeant(specifier, fileURLToPath(parentURL));
  return next(file ? pathToFileURL(file).href : specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:') || !TYPESCRIPT.test(url)) return next(url, context);
  const source = compile(fileURLToPath(url));
  // The syntax decides: TypeScript is written with `import` whatever its package.json says.
  const mayBeCommonJs = url.endsWith('.cts') || !/^\s*(import|export)[\s{*]/m.test(source);
  return mayBeCommonJs && /\brequire\(|\bexports\b/.test(source)
    ? { format: 'commonjs', shortCircuit: true }
    : { format: 'module', source, shortCircuit: true };
};

type Loading = NodeJS.Module & { _compile(source: string, file: string): void };

export function enableTypeScript(): void {
  register(import.meta.url);
  // `require` has no public hooks before Node 22.
  for (const extension of ['.ts', '.cts', '.mts']) {
    createRequire(import.meta.url).extensions[extension] = (module, file) =>
      (module as Loading)._compile(compile(file, 'imports'), file);
  }
  const { require } = Module.prototype;
  Module.prototype.require = function (this: NodeJS.Module, specifier: string) {
    return require.call(this, fileMeant(specifier, this.filename) ?? specifier);
  };
}
