import type { CaseStory } from '../lab/gallery/case.js';
import type { GalleryResult } from '../lab/gallery/gallery.js';
import { galleryReport } from '../lab/gallery/gallery-report.js';
import { listingOf, VERSIONS, type Version } from '../lab/gallery/listing.js';
import { STORIES } from '../lab/gallery/stories.js';
import { formatCount } from '../lab/report/format.js';
import { figureOf } from '../lab/report/report.js';
import { create, find } from './dom.js';
import { update } from './failure.js';
import { FigureView } from './figure-view.js';
import { keepPlace } from './place.js';
import { Runner } from './runner.js';

/** The text of the files that the worker runs. A case's file has its name. */
const SOURCES = import.meta.glob<string>(
  ['../lab/gallery/*.ts', '!**/{case,counted-keys,gallery*,listing,stories}.ts'],
  { query: '?raw', import: 'default', eager: true },
);

const HEADINGS: Record<Version, string> = { original: 'Original', fixed: 'Fix' };

function versionView(story: CaseStory, version: Version): HTMLElement {
  const lines = listingOf(SOURCES[`../lab/gallery/${story.name}.ts`], version).map(({ text, isMarked }) => {
    const line = create(isMarked ? 'mark' : 'span', {}, `${text}\n`);
    // A line that has to wrap goes on under its own start.
    line.style.setProperty('--indent', `${text.search(/\S/) + 2}ch`);
    return line;
  });
  return create(
    'div',
    { className: `version ${version}` },
    create(
      'p',
      {},
      create('b', {}, `${HEADINGS[version]}. `),
      version === 'fixed' ? story.fix : story.original,
    ),
    create('pre', {}, create('code', {}, ...lines)),
  );
}

function articleOf(story: CaseStory): HTMLElement {
  const { name, who, post, postUrl } = story;
  const title = create('cite', {}, post);
  return create(
    'article',
    { id: name },
    create('h2', {}, create('a', { href: `#${name}` }, name)),
    create('p', {}, `${who} The post is `, postUrl ? create('a', { href: postUrl }, title) : title, '.'),
    ...VERSIONS.map((version) => versionView(story, version)),
    create('figure'),
  );
}

// All the text is there at once, so that the browser can find an anchor or a reader's old place.
find('.cases').append(...Object.values(STORIES).map(articleOf));
const views = Object.fromEntries(
  Object.values(STORIES).map(({ name }) => [name, new FigureView(find(`#${name} figure`), name)]),
);
let shown = 0;

function show(results: GalleryResult[]): void {
  for (const result of results.slice(shown)) {
    const { name, points, sizeUnit } = result;
    const { size, original, fixed } = points[points.length - 1];
    const view = views[name];
    setTimeout(update, 0, view.plot, () =>
      view.show({
        ...figureOf(galleryReport([result])),
        summary: `At ${formatCount(size)} ${sizeUnit}, the original does ${formatCount(original / fixed)} times the work.`,
        command: `gallery ${name}`,
      }),
    );
  }
  shown = results.length;
}

new Runner(find('#gallery')).start({
  name: 'gallery',
  input: null,
  onProgress: ({ cases }) => show(cases),
  onResult: show,
});
find('#not-started').remove();
keepPlace();
