// For each language, a snippet that prints a table's orders, and the commands that time the table with `check`.
// recordings/NAME.txt is what the snippet printed under the survey's toolchain, which `recorded` names.

export interface Language {
  label: string;
  /** In snippets/. */
  file: string;
  run: string;
  recorded: string;
  /** The survey's row for the snippet's table. */
  surveyId: string;
  /** What `readPastedOrders` gives for the recording, if no other table is likely to print the same order. */
  orderHash?: number;
  /** The file for `check --template`, the command that builds it, and the one that starts it. */
  template?: { file: string; build?: string; start: string };
}

const GLIB = '$(pkg-config --cflags --libs glib-2.0)';

const languages = {
  rust: {
    label: 'Rust',
    file: 'order.rs',
    run: 'rustc --edition 2021 order.rs && ./order',
    recorded: 'Rust 1.96.0',
    surveyId: 'rust',
    template: { file: 'check.rs', build: 'rustc -O check.rs', start: './check' },
  },
  c: {
    label: 'C',
    file: 'order.c',
    run: `cc order.c -o order ${GLIB} && ./order`,
    recorded: 'GLib 2.90.0',
    surveyId: 'glib',
    orderHash: 436344865,
    template: { file: 'check.c', build: `cc -O2 check.c -o check ${GLIB}`, start: './check' },
  },
  cpp: {
    label: 'C++',
    file: 'order.cpp',
    run: 'g++ order.cpp -o order && ./order',
    recorded: 'GCC 16.2.0',
    surveyId: 'libstdc++',
    orderHash: 1946906971,
    template: {
      file: 'check.cpp',
      build: 'g++ -std=c++17 -O2 -DNDEBUG check.cpp -o check',
      start: './check',
    },
  },
  go: {
    label: 'Go',
    file: 'order.go',
    run: 'go run order.go',
    recorded: 'Go 1.26.3',
    surveyId: 'go',
    template: { file: 'check.go', build: 'go build check.go', start: './check' },
  },
  java: {
    label: 'Java',
    file: 'Order.java',
    run: 'java Order.java',
    recorded: 'OpenJDK 25.0.2',
    surveyId: 'java',
    orderHash: -1032405285,
    template: { file: 'Check.java', build: 'javac Check.java', start: 'java Check' },
  },
  javascript: {
    label: 'JavaScript',
    file: 'order.mjs',
    run: 'node order.mjs',
    recorded: 'Node 26.10.0',
    surveyId: 'built-in',
  },
  julia: {
    label: 'Julia',
    file: 'order.jl',
    run: 'julia order.jl',
    recorded: 'Julia 1.12.5',
    surveyId: 'julia',
    orderHash: 1838994347,
    template: { file: 'check.jl', start: 'julia check.jl' },
  },
  nim: {
    label: 'Nim',
    file: 'order.nim',
    run: 'nim r --hints:off order.nim',
    recorded: 'Nim 2.2.6',
    surveyId: 'nim',
    orderHash: -1835834773,
    template: { file: 'check.nim', build: 'nim c -d:release check.nim', start: './check' },
  },
  python: {
    label: 'Python',
    file: 'order.py',
    run: 'python3 order.py',
    recorded: 'Python 3.15.1',
    surveyId: 'python',
    orderHash: 436643261,
    template: { file: 'check.py', start: 'python3 check.py' },
  },
  zig: {
    label: 'Zig',
    file: 'order.zig',
    run: 'zig run order.zig 2>&1',
    recorded: 'Zig 0.15.2',
    surveyId: 'zig',
    orderHash: 801370614,
    template: { file: 'check.zig', build: 'zig build-exe -O ReleaseFast check.zig', start: './check' },
  },
} satisfies Record<string, Language>;

/** Except for `javascript`, each is also a value of `check --template`. */
export type LanguageName = keyof typeof languages;
export const LANGUAGES: Record<LanguageName, Language> = languages;
export const LANGUAGE_NAMES = Object.keys(languages) as LanguageName[];

/** The commands that time a table in this language, each with what the reader does before it. */
export function stepsToCheck(name: LanguageName): { words: string; commands: string }[] {
  const check = 'npx robin-hood-lab check';
  const { template } = LANGUAGES[name];
  if (!template)
    return [
      {
        words: 'Make your table’s class the default export of table.mjs, and time it:',
        commands: `${check} ./table.mjs`,
      },
    ];
  const { file, build, start } = template;
  return [
    { words: 'Print the template:', commands: `npx robin-hood-lab check --template ${name} > ${file}` },
    {
      words: 'Name your table at its top, and time it:',
      commands: `${build ? `${build}\n` : ''}${check} --exec -- ${start}`,
    },
  ];
}
