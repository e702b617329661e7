import { growthUnderOneSeed } from '../lab/lessons/moral.js';
import { settings, watch } from './settings.js';

/** Lets the style sheet give the chosen scheme's pictures the colour that it has among the others. */
export function colourByScheme(): void {
  watch(document.body, ['table'], () => {
    document.body.dataset.growth = growthUnderOneSeed(settings.table);
  });
}
