import { capitalize } from '../lab/report/format.js';
import { SCHEME_NAMES, SCHEMES } from '../lab/schemes/schemes.js';
import { create } from './dom.js';

export function fillMenu<Name extends string>(
  menu: HTMLElement,
  names: readonly Name[],
  labelOf: (name: Name) => string = String,
): void {
  menu.append(...names.map((value) => create('option', { value }, labelOf(value))));
}

export function fillSchemeMenu(menu: HTMLElement): void {
  fillMenu(menu, SCHEME_NAMES, (name) => capitalize(SCHEMES[name].label));
}
