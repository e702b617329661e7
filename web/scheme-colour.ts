import type { Growth } from '../lab/growth-fit.js';
import { SCHEMES, type SchemeName } from '../lab/schemes/schemes.js';
import { settings, watch } from './settings.js';

function growthUnderOneSeed(table: SchemeName): Growth {
  const { formula, traits } = SCHEMES[table];
  if (!formula?.spills) return 'linear';
  return traits.includes('linear probing') ? 'quadratic' : 'superlinear';
}

/** Lets the style sheet give the chosen scheme's pictures the colour that it has among the others. */
export function colourByScheme(): void {
  watch(['table'], () => {
    document.body.dataset.growth = growthUnderOneSeed(settings.table);
  });
}
