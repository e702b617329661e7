import { button, create } from './dom.js';

const FEEDBACK_MS = 2000;

/** A button that copies the text of `source`. If the page may not use the clipboard, the button selects the text. */
export function copyButton(source: HTMLElement, what: string): HTMLButtonElement {
  const say = (label: string): void => {
    copy.textContent = label;
    copy.ariaLabel = `${label} ${what}`;
  };
  const copy = button('', async () => {
    try {
      await navigator.clipboard.writeText(source.textContent);
      say('Copied');
    } catch {
      getSelection()?.selectAllChildren(source);
      say('Selected');
    }
    setTimeout(say, FEEDBACK_MS, 'Copy');
  });
  Object.assign(copy, { className: 'copy', ariaLive: 'polite' });
  say('Copy');
  return copy;
}

export function listing(text: string, what: string): HTMLElement {
  const code = create('code', {}, text);
  return create('pre', {}, copyButton(code, what), code);
}

/** Gives each listing a button. Its `data-what` says what it holds. */
export function addCopyButtons(root: HTMLElement): void {
  for (const code of root.querySelectorAll<HTMLElement>('code[data-what]'))
    code.before(copyButton(code, code.dataset.what as string));
}
