// Builds dist/. It prints only problems, because `npm pack --json` shares its stdout.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, parseAst, Visitor } from 'vite';
import { compileKernel } from './compile-kernel.js';
import { findRepository } from './find-repository.js';

const exported = {
  index: 'src/index.ts',
  hash: 'src/hash/index.ts',
  lab: 'lab/index.ts',
  rope: 'src/rope/index.ts',
};
const entries = {
  ...exported,
  cli: 'lab/cli/main.ts',
  'check-child': 'lab/cli/check-child.ts',
};

const shared = {
  configFile: false,
  logLevel: 'warn',
  define: { REPOSITORY: JSON.stringify(findRepository()) },
};
/** The root import has a budget. This keeps the names of classes and methods, for stack traces. */
const minify = { compress: true, mangle: { toplevel: true, keepNames: { class: true, function: false } } };

/** Node prints the whole line of an uncaught error, so each `throw` gets a line of its own. */
const throwsOnOwnLines = {
  name: 'throws-on-own-lines',
  generateBundle(_, chunks) {
    for (const chunk of Object.values(chunks).filter(({ code }) => code)) {
      const cuts = [0];
      new Visitor({ ThrowStatement: ({ start, end }) => cuts.push(start, end) }).visit(parseAst(chunk.code));
      chunk.code = cuts.map((cut, i) => chunk.code.slice(cut, cuts[i + 1])).join('\n');
    }
  },
};

rmSync('dist', { recursive: true, force: true });
await compileKernel();

// A bundle for each entry, with `const` kept: V8 does not inline through `var`, nor through an export,
// and the tables would run at half their speed.
for (const [name, input] of Object.entries(entries)) {
  const output = {
    topLevelVar: false,
    chunkFileNames: `${name}-[name].js`,
    // Editors read the doc comments from the type declarations.
    comments: { jsdoc: false },
    ...(name === 'index' && { minify, plugins: [throwsOnOwnLines] }),
  };
  // Jest loads only CommonJS. Node's own `require` takes the ES module, so that a process has one copy.
  const commonJs = { ...output, format: 'cjs', entryFileNames: '[name].cjs' };
  await build({
    ...shared,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      emptyOutDir: false,
      license: { fileName: `licenses/${name}.md` },
      rolldownOptions: {
        input: { [name]: input },
        // linkedom does without `canvas`.
        external: [/^siphash/, /^tsx/, 'canvas'],
        output: name in exported ? [output, commonJs] : output,
      },
    },
  });
}

chmodSync('dist/cli.js', 0o755);

await build({
  ...shared,
  root: 'web',
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/web',
    emptyOutDir: false,
    license: { fileName: 'licenses.md' },
    chunkSizeWarningLimit: 600,
    rolldownOptions: { input: ['web/index.html', 'web/gallery.html'] },
  },
});

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin/tsc'), '-p', 'tsconfig.types.json'], {
  stdio: 'inherit',
});

// One set of declarations serves both kinds of module. They count as CommonJS, which either kind may import.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
for (const [name, input] of Object.entries(exported)) {
  for (const ending of ['d.ts', 'd.cts'])
    writeFileSync(`dist/${name}.${ending}`, `export * from './types/${input.replace(/ts$/, 'js')}';\n`);
}
