// Programs that answer the requests of `check --exec`, each for its language's standard set, or GLib's for C.
import java from './templates/Check.java?raw';
import c from './templates/check.c?raw';
import cpp from './templates/check.cpp?raw';
import go from './templates/check.go?raw';
import julia from './templates/check.jl?raw';
import nim from './templates/check.nim?raw';
import python from './templates/check.py?raw';
import rust from './templates/check.rs?raw';
import zig from './templates/check.zig?raw';

export const TEMPLATES = { rust, cpp, java, go, python, c, zig, nim, julia };
export const LANGUAGES = Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[];
