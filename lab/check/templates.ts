// Programs that answer the requests of `check --exec`, each for its language's standard set.
import java from './templates/Check.java?raw';
import cpp from './templates/check.cpp?raw';
import go from './templates/check.go?raw';
import python from './templates/check.py?raw';
import rust from './templates/check.rs?raw';

export const TEMPLATES = { rust, cpp, java, go, python };
export const LANGUAGES = Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[];
