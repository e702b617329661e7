import { growthExponent } from '../growth-fit.js';
import { readChoice } from '../input.js';
import { type Progress, reporting, type Task } from '../task.js';
import { capistrano } from './capistrano.js';
import type { CaseStory, GalleryCase } from './case.js';
import { chromeSse } from './chrome-sse.js';
import { constantFolding } from './constant-folding.js';
import { elasticsearch } from './elasticsearch.js';
import { goTemplate } from './go-template.js';
import { godoc } from './godoc.js';
import { mercurial } from './mercurial.js';
import { rubyReject } from './ruby-reject.js';
import { vimTags } from './vim-tags.js';

/** One case, with the counted work of both versions and the growth exponents fitted to it. */
export interface GalleryResult extends CaseStory {
  originalExponent: number;
  fixedExponent: number;
  points: { size: number; original: number; fixed: number }[];
}

/** Progress, with the finished cases. */
export interface GalleryProgress extends Progress {
  cases: GalleryResult[];
}

export const CASES: readonly GalleryCase[] = [
  constantFolding,
  godoc,
  mercurial,
  elasticsearch,
  vimTags,
  capistrano,
  rubyReject,
  chromeSse,
  goTemplate,
];

export const CASE_NAMES: readonly string[] = CASES.map(({ story }) => story.name);

const SIZES = [100, 200, 400, 800, 1600, 3200];

export function* countCase(galleryCase: GalleryCase): Task<GalleryResult> {
  const points: GalleryResult['points'] = [];
  for (const size of SIZES) {
    yield { fraction: points.length / SIZES.length };
    const [original, fixed] = [{ count: 0 }, { count: 0 }];
    galleryCase.original(galleryCase.input(size), original);
    galleryCase.fixed(galleryCase.input(size), fixed);
    points.push({ size, original: original.count, fixed: fixed.count });
  }
  return {
    ...galleryCase.story,
    originalExponent: growthExponent(points.map(({ size, original }) => [size, original])),
    fixedExponent: growthExponent(points.map(({ size, fixed }) => [size, fixed])),
    points,
  };
}

/** Counts the named cases, or all of them. */
export function* gallery(names: readonly string[] = CASE_NAMES): Task<GalleryResult[], GalleryProgress> {
  const chosen = names.map((name) => CASES[CASE_NAMES.indexOf(readChoice('name', CASE_NAMES, name))]);
  let cases: GalleryResult[] = [];
  for (const galleryCase of chosen) {
    const result = yield* reporting(countCase(galleryCase), ({ fraction }) => ({
      fraction: (cases.length + fraction) / chosen.length,
      cases,
    }));
    cases = [...cases, result];
  }
  return cases;
}
