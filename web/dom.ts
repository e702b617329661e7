import { update } from './failure.js';

// The script is `async`, so that running it and laying out the page are two short tasks. It may therefore start early.
if (document.readyState === 'loading')
  await new Promise((resume) => addEventListener('DOMContentLoaded', resume));

/** An element that the page's HTML must have. */
export function find<E extends Element = HTMLElement>(selector: string, root: ParentNode = document): E {
  const element = root.querySelector<E>(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return element;
}

/** Strings become text nodes, so nothing that a reader types can turn into markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const MARKS = { dfn: '*', code: '`' };

/** Text in which terms stand between asterisks, or code between backticks. */
export const marked = (text: string, tag: keyof typeof MARKS): (Node | string)[] =>
  text.split(MARKS[tag]).map((part, i) => (i % 2 ? create(tag, {}, part) : part));

/** A paragraph whose code stands between backticks. */
export const paragraph = (text: string, className = ''): HTMLElement =>
  create('p', { className }, ...marked(text, 'code'));

/** n with a raised exponent, which a screen reader says in words. */
export const power = (exponent: number): (Node | string)[] => [
  'n',
  create('span', { className: 'unseen' }, ' to the power '),
  create('sup', {}, exponent.toFixed(2)),
];

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return create('button', { type: 'button', onclick }, label);
}

/** The words that stand before a control in its label. */
export const labelOf = (control: HTMLInputElement): string =>
  control.labels?.[0]?.firstChild?.textContent?.trim() ?? control.name;

/** Until this is called, the form's HTML holds a submission back and notes it in `data-sent`. */
export function onSubmit(form: HTMLFormElement, act: () => void): void {
  form.onsubmit = (event) => {
    event.preventDefault();
    act();
  };
  if ('sent' in form.dataset) act();
}

/** Calls `start` once, in a task of its own, when the element first comes into view. */
export function whenSeen(element: Element, start: () => void): void {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    setTimeout(update, 0, element, start);
  });
  observer.observe(element);
}

/** Calls `draw` at first and whenever the element gets another width, in a task of its own. */
export function onWidth(element: Element, draw: () => void): void {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth === width) return;
    width = element.clientWidth;
    setTimeout(update, 0, element, draw);
  }).observe(element);
}

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
