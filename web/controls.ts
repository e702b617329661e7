// Ties each control that is named after a setting to that setting.
import { create, labelOf } from './dom.js';
import { update } from './failure.js';
import { replaceOnPaste } from './incoming.js';
import { change, type SettingName, settings, spell, tryToRead, whenSet } from './settings.js';

/** Returns a function that shows a complaint right under a field, or with no text takes it away. */
function complaintsAbout(field: HTMLInputElement): (text?: string) => void {
  const complaint = create('p', { id: `${field.name}-complaint`, className: 'complaint', role: 'alert' });
  field.parentElement?.after(complaint);
  field.setAttribute('aria-describedby', complaint.id);
  replaceOnPaste(field, () => field.ariaInvalid === 'true');
  return (text = '') => {
    field.ariaInvalid = String(text !== '');
    complaint.textContent = text;
    if (text) complaint.scrollIntoView({ block: 'nearest' });
  };
}

export function bindControls(form: HTMLElement): void {
  for (const control of form.querySelectorAll<HTMLInputElement>('[name]')) {
    const name = control.name as SettingName;
    const complain = control.type === 'text' ? complaintsAbout(control) : undefined;
    whenSet(control, name, () => {
      const value = settings[name];
      complain?.();
      if (control.type === 'radio') control.checked = control.value === value;
      else if (control.type === 'checkbox') control.checked = value === true;
      else control.value = name === 'keys' ? settings.keys.toLocaleString('en-US') : spell(value);
    });
    control.oninput = () => complain?.();
    control.onchange = () => {
      const text = control.type === 'checkbox' ? String(control.checked) : control.value;
      const outcome = tryToRead(name, text, labelOf(control));
      update(control, () =>
        typeof outcome === 'string' ? complain?.(`${outcome}.`) : change(outcome, control),
      );
    };
  }
}
