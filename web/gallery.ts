import type { GalleryResult } from '../lab/gallery/gallery.js';
import { galleryReport } from '../lab/gallery/gallery-report.js';
import { create, find } from './dom.js';
import { FigureView } from './figure-view.js';
import { rehearseCharts } from './rehearsal.js';
import { Runner } from './runner.js';

const list = find('.cases');

function show(results: GalleryResult[]): void {
  for (const result of results.slice(list.children.length)) {
    const { name, who, original, fix } = result;
    const figure = create('figure');
    list.append(create('article', {}, create('h2', {}, name), create('p', {}, who), figure));
    new FigureView(figure, name).show({
      ...galleryReport([result]),
      summary: `Original: ${original}\nFix: ${fix}`,
      command: `gallery ${name}`,
    });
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
