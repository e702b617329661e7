import { BadOrder } from '../../lab/fingerprint/fingerprint.js';
import { LANGUAGE_NAMES, LANGUAGES, type LanguageName } from '../../lab/lessons/languages.js';
import { readPastedOrders, requireOrdersSize } from '../../lab/lessons/pasted-orders.js';
import { bindControls } from '../controls.js';
import { addCopyButtons } from '../copy.js';
import { button, create, find, onFileDrop } from '../dom.js';
import { change, settings, watch } from '../settings.js';
import { answerView } from './fingerprint-answer.js';

const SNIPPETS = import.meta.glob<string>('../../lab/lessons/snippets/*', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const RECORDINGS = import.meta.glob<string>('../../lab/lessons/recordings/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Windows PowerShell's `>` writes UTF-16, which starts with the byte FF. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
}

function startSnippets(root: HTMLElement): void {
  const choices = LANGUAGE_NAMES.map((value) =>
    create('label', {}, create('input', { type: 'radio', name: 'language', value }), LANGUAGES[value].label),
  );
  find('.languages', root).append(...choices);
  bindControls(find('.languages', root));
  addCopyButtons(root);
  watch(['language'], () => {
    const { file, run } = LANGUAGES[settings.language];
    // The line to change stands out.
    const parts = SNIPPETS[`../../lab/lessons/snippets/${file}`].split(/(.*your table)/);
    find('#snippet').replaceChildren(...parts.map((part, i) => (i % 2 ? create('mark', {}, part) : part)));
    find('#snippet-file').textContent = file;
    find('#snippet-command').textContent = run;
  });
}

export function startFingerprint(root: HTMLElement): void {
  const box = find<HTMLTextAreaElement>('textarea', root);
  const [complaint, answer] = [find('.complaint', root), find('#answer')];
  /** Counts what the reader does, so that a slow file cannot overwrite something newer. */
  let turn = 0;

  const complain = (text = ''): void => {
    turn++;
    answer.replaceChildren();
    complaint.textContent = text;
    box.ariaInvalid = String(text !== '');
  };

  /** Shows what is wrong with the orders, if `act` finds anything. */
  const attempt = (act: () => void): boolean => {
    try {
      act();
      return true;
    } catch (error) {
      if (!(error instanceof BadOrder)) throw error;
      complain(error.message);
      return false;
    }
  };

  const judge = (): void => {
    complain();
    if (box.value.trim())
      attempt(() => answer.append(answerView(readPastedOrders(box.value), settings.language)));
  };

  const judgeAndShow = (): void => {
    judge();
    (answer.querySelector('.seen') ?? complaint).scrollIntoView({ block: 'nearest' });
  };

  const fill = async (text: Promise<string>): Promise<void> => {
    const own = ++turn;
    const outcome = await text.catch((error: Error) => error);
    if (own !== turn) return;
    if (outcome instanceof Error) return complain(`It could not be loaded: ${outcome.message}`);
    box.value = outcome;
    judgeAndShow();
  };

  const showRecording = async (language: LanguageName): Promise<string> => {
    change({ language }, root);
    const response = await fetch(RECORDINGS[`../../lab/lessons/recordings/${language}.txt`]);
    if (!response.ok) throw new Error(`the server answered ${response.status}.`);
    return response.text();
  };

  startSnippets(root);
  find('.recordings', root).append(
    ...LANGUAGE_NAMES.map((name) => button(LANGUAGES[name].recorded, () => fill(showRecording(name)))),
  );
  box.oninput = judgeAndShow;
  box.onpaste = (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!attempt(() => requireOrdersSize(text.length))) event.preventDefault();
    // A second run's output replaces the first, which nobody wants to add to.
    else if (answer.hasChildNodes() && text.includes('\n')) box.select();
  };
  onFileDrop(root, (file) => attempt(() => requireOrdersSize(file.size)) && fill(textOf(file)));
  watch(['language'], judge);
}
