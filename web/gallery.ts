import type { CaseStory } from '../lab/gallery/case.js';
import type { GalleryResult } from '../lab/gallery/gallery.js';
import { galleryReport } from '../lab/gallery/gallery-report.js';
import { listingOf, VERSIONS, type Version } from '../lab/gallery/listing.js';
import { formatCount } from '../lab/report/format.js';
import { create, find } from './dom.js';
import { FigureView } from './figure-view.js';
import { rehearseCharts } from './rehearsal.js';
import { Runner } from './runner.js';

/** The text of the files that the worker runs. A case's file has its name. */
const SOURCES = import.meta.glob<string>(
  ['../lab/gallery/*.ts', '!**/{case,counted-keys,gallery*,listing}.ts'],
  { query: '?raw', import: 'default', eager: true },
);

const HEADINGS: Record<Version, string> = { original: 'Original', fixed: 'Fix' };

const list = find('.cases');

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

function show(results: GalleryResult[]): void {
  for (const result of results.slice(list.children.length)) {
    const { name, who, points, sizeUnit } = result;
    const { size, original, fixed } = points[points.length - 1];
    const figure = create('figure');
    const article = create(
      'article',
      { id: name },
      create('h2', {}, create('a', { href: `#${name}` }, name)),
      create('p', {}, who),
      ...VERSIONS.map((version) => versionView(result, version)),
      figure,
    );
    list.append(article);
    new FigureView(figure, name).show({
      ...galleryReport([result]),
      summary: `At ${formatCount(size)} ${sizeUnit}, the original does ${formatCount(original / fixed)} times the work.`,
      command: `gallery ${name}`,
    });
    if (location.hash === `#${name}`) setTimeout(() => article.scrollIntoView());
  }
}

export async function startPage(): Promise<void> {
  new Runner(find('#gallery')).start({
    name: 'gallery',
    input: null,
    onProgress: ({ cases }) => show(cases),
    onResult: show,
  });
  await rehearseCharts();
}
