import { decoderFor } from '../../lab/decoder.js';
import { BadOrder } from '../../lab/fingerprint/fingerprint.js';
import { LANGUAGE_NAMES, LANGUAGES, type LanguageName } from '../../lab/lessons/languages.js';
import { isNextLine, readPastedOrders, whyTooLarge } from '../../lab/lessons/pasted-orders.js';
import { bindControls } from '../controls.js';
import { addCopyButtons } from '../copy.js';
import { button, create, find } from '../dom.js';
import { update } from '../failure.js';
import { onFileDrop, pastedText, replaceOnPaste } from '../incoming.js';
import { isInView, reveal } from '../place.js';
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

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return decoderFor(bytes).decode(bytes);
}

function startSnippets(root: HTMLElement): void {
  const choices = LANGUAGE_NAMES.map((value) =>
    create('label', {}, create('input', { type: 'radio', name: 'language', value }), LANGUAGES[value].label),
  );
  find('.languages', root).append(...choices);
  bindControls(find('.languages', root));
  addCopyButtons(root);
  watch(root, ['language'], () => {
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
  let isRecording = false;

  const complain = (text = ''): void => {
    turn++;
    answer.replaceChildren();
    complaint.textContent = text;
    box.ariaInvalid = String(text !== '');
  };

  /** Refuses a paste or a file. The box is emptied, or the complaint would seem to be about its old text. */
  const refuse = (reason: string): void => {
    box.value = '';
    complain(reason);
    if (isInView(root)) reveal(complaint);
  };

  const fits = (characters: number): boolean => {
    const reason = whyTooLarge(characters);
    if (reason) refuse(reason);
    return !reason;
  };

  const judge = (): void => {
    complain();
    if (!box.value.trim()) return;
    try {
      answer.append(answerView(readPastedOrders(box.value), settings.language));
    } catch (error) {
      if (!(error instanceof BadOrder)) throw error;
      complain(error.message);
    }
  };

  const judgeNewText = (recorded = false): void => {
    isRecording = recorded;
    judge();
    if (isInView(root)) reveal(answer.querySelector('.lead') ?? complaint);
  };

  const fill = async (text: Promise<string>, recorded = false): Promise<void> => {
    const own = ++turn;
    const outcome = await text.catch((error: Error) => error);
    update(root, () => {
      if (own !== turn) return;
      if (outcome instanceof Error) return refuse(`It could not be loaded: ${outcome.message}`);
      box.value = outcome;
      judgeNewText(recorded);
    });
  };

  const showRecording = async (language: LanguageName): Promise<string> => {
    change({ language }, root);
    const response = await fetch(RECORDINGS[`../../lab/lessons/recordings/${language}.txt`]);
    if (!response.ok) throw new Error(`the server answered ${response.status}.`);
    return response.text();
  };

  startSnippets(root);
  find('.recordings', root).append(
    ...LANGUAGE_NAMES.map((name) => button(LANGUAGES[name].recorded, () => fill(showRecording(name), true))),
  );
  box.oninput = () => judgeNewText();
  box.onpaste = (event) => {
    if (!fits(pastedText(event).length)) event.preventDefault();
  };
  replaceOnPaste(box, (pasted) => !isNextLine(box.value, pasted));
  onFileDrop(root, (file) => fits(file.size) && fill(textOf(file)), refuse);
  watch(root, ['language'], () => {
    if (isRecording) box.value = '';
    judge();
  });
}
