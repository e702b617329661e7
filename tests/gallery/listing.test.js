import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES } from '../../lab/gallery/gallery.js';
import { listingOf } from '../../lab/gallery/listing.js';

/** What fits the page's column. */
const WIDTH = 54;
const words = (code) => code.replace(/\/\/.*|: \w+(\[\])?(?= =)|<\w+>/g, '').match(/\w+/g);

test.each(CASES.map((one) => [one.story.name, one]))('%s lists the code that runs', (name, galleryCase) => {
  const source = readFileSync(`lab/gallery/${name}.ts`, 'utf8');
  for (const [version, mark] of Object.entries({ original: 'Costly', fixed: 'Cheap' })) {
    const lines = listingOf(source, version);
    // The test runner reaches an import through an object of its own.
    const running = String(galleryCase[version]).replace(/(\(0, ?)?__vite_ssr_import_\d+__/g, '');
    expect(words(lines.map(({ text }) => text).join('\n'))).toEqual(words(running));
    expect(lines.filter(({ isMarked }) => isMarked).map(({ text }) => text.trim())).toEqual([
      expect.stringMatching(`^// ${mark}: `),
      expect.stringMatching(/^\w/),
    ]);
    expect(lines.filter(({ text }) => text.length > WIDTH)).toEqual([]);
    expect(lines.at(-1).text).toBe('}');
  }
});

test('a version that is not written as a method is refused', () => {
  expect(() => listingOf('  fixed: () => 1,\n', 'fixed')).toThrow('no method named fixed');
});
