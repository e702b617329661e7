import { SaxesParser } from 'saxes';

/** The pieces of text in an SVG file. Like a viewer, it throws if the file is not well-formed XML. */
export function svgTexts(svg) {
  const texts = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  return texts;
}
