// The rows of the survey. Each has:
//   id, language, name, scheme   as they are shown
//   truth      the growth of a copy, against which `npm run bench -- check` counts verdicts
//   slowAt     for a hump that shows only past the sizes of `check`: the keys at which it is timed directly
//   packages   from versions.json. The first one gives the row its version.
//   template, edits   a template, and the changes to its top lines. A JavaScript table is a `module` instead.
//   bulk       the name of the operation that the program's "add all" calls, if the table has one
//   map        the library's map: its name, and the further edits that time it
//   advice     what a user can do, and the further edits that make "add all" do just that
import { C_TABLES } from './tables/c.js';
import { CPP_TABLES } from './tables/cpp.js';
import { JAVA_TABLES } from './tables/java.js';
import { RUST_TABLES } from './tables/rust.js';
import { STANDARD_TABLES } from './tables/standard.js';

export const TABLES = [...STANDARD_TABLES, ...RUST_TABLES, ...JAVA_TABLES, ...CPP_TABLES, ...C_TABLES];
