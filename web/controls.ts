// Fills menus, and ties each control that is named after a setting to that setting.
import { capitalize } from '../lab/report/format.js';
import { SCHEME_NAMES, SCHEMES } from '../lab/schemes/schemes.js';
import { create, find, labelOf } from './dom.js';
import { update } from './failure.js';
import { replaceOnPaste } from './incoming.js';
import { isInView, reveal } from './place.js';
import { change, type SettingName, settings, spell, tryToRead, whenSet } from './settings.js';

function addComplaint(field: HTMLInputElement): void {
  const complaint = create('p', { id: `${field.name}-complaint`, className: 'complaint', role: 'alert' });
  field.parentElement?.after(complaint);
  field.setAttribute('aria-describedby', complaint.id);
  replaceOnPaste(field, () => field.ariaInvalid === 'true');
}

/** Shows what is wrong with a text field right under it. An empty text takes the complaint away. */
export function complain(field: HTMLInputElement, text: string): void {
  if (field.type !== 'text') return;
  const complaint = find(`#${field.name}-complaint`);
  field.ariaInvalid = String(text !== '');
  complaint.textContent = text;
  if (text && isInView(field)) reveal(complaint);
}

export function bindControls(form: HTMLElement): void {
  for (const control of form.querySelectorAll<HTMLInputElement>('[name]')) {
    const name = control.name as SettingName;
    if (control.type === 'text') addComplaint(control);
    whenSet(control, name, () => {
      const value = settings[name];
      complain(control, '');
      if (control.type === 'radio') control.checked = control.value === value;
      else if (control.type === 'checkbox') control.checked = value === true;
      else control.value = name === 'keys' ? settings.keys.toLocaleString('en-US') : spell(value);
    });
    control.oninput = () => complain(control, '');
    control.onchange = () => {
      const text = control.type === 'checkbox' ? String(control.checked) : control.value;
      const outcome = tryToRead(name, text, labelOf(control));
      update(control, () =>
        typeof outcome === 'string' ? complain(control, `${outcome}.`) : change(outcome, control),
      );
    };
  }
}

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
