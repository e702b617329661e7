// The code of each afflicted row's cure, which `npm run survey` takes from the files in cures/ and builds.
import recorded from './cures.json' with { type: 'json' };

/** By a row's id. `language` is as a Markdown fence names it. */
export const CURE_CODE: Record<string, { language: string; code: string }> = recorded;
