// The rows of the survey. Each has:
//   id, language, name, scheme   as they are shown
//   truth      the growth of a copy, against which `npm run bench -- check` counts verdicts
//   growth     the factor by which it grows, if it has the bug and does not double
//   packages   from versions.json. The first one gives the row its version.
//   template, edits   a template, and the changes to its marked block. A JavaScript table is a `module` instead.
//   bulk       the name of the operation that the program's "add all" calls, if the table has one and has the bug
//   map        the library's map: its name, and the further edits that time it
//   strings    the same for its map from strings, if the table has the bug
import { C_TABLES } from './tables/c.js';
import { CPP_TABLES } from './tables/cpp.js';
import { JAVA_TABLES } from './tables/java.js';
import { RUST_TABLES } from './tables/rust.js';
import { STANDARD_TABLES } from './tables/standard.js';

export const TABLES = [...STANDARD_TABLES, ...RUST_TABLES, ...JAVA_TABLES, ...CPP_TABLES, ...C_TABLES];
