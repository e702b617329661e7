import { DEFAULT_HASHES_TABLE } from '../../lab/hash-file/assumptions.js';
import type { HashesFinding } from '../../lab/hash-file/check-hashes.js';
import { hashesReport, hashesWords } from '../../lab/hash-file/hashes-report.js';
import { flagOf } from '../../lab/input.js';
import { SCHEMES, type SchemeName } from '../../lab/schemes/schemes.js';
import { find, labelOf } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { fillSchemeMenu } from '../menus.js';
import { Runner } from '../runner.js';
import { othersView, verdictView } from './hashes-verdict.js';

/** A text box is slow to lay out more than this. */
const LONGEST_SHOWN = 4000;

const forShell = (word: string): string =>
  /^[\w.%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function startHashes(section: HTMLElement): void {
  const root = find('figure', section);
  const runner = new Runner(root);
  const view = new FigureView(root, 'hashes');
  const form = find<HTMLFormElement>('form', section);
  const text = find<HTMLTextAreaElement>('textarea', section);
  const picker = find<HTMLInputElement>('[type=file]', section);
  const controls = [...form.querySelectorAll<HTMLInputElement>('[name]')];
  const scheme = find<HTMLSelectElement>('[name=table]', form);
  const limit = find<HTMLInputElement>('[name=maxLoad]', form);
  const verdict = find('#verdict');
  const prompt = text.placeholder;
  /** Input that is not in the text box. */
  let held: File | undefined;
  /** It is on no disk, so no command repeats it. */
  let example: File | undefined;

  const show = (finding?: HashesFinding, command?: string): void => {
    root.dataset.verdict = finding?.verdict ?? '';
    view.show(
      finding && { ...hashesReport(finding), summary: hashesWords(finding).reading.join('\n'), command },
    );
    verdict.replaceChildren(...(finding ? verdictView(finding) : []));
    find('#other-schemes').replaceChildren(...(finding ? othersView(finding) : []));
  };

  const check = (): void => {
    const typed = controls.filter(
      ({ name, value }) => value !== (name === 'table' ? DEFAULT_HASHES_TABLE : ''),
    );
    const file = held ?? new File([text.value], 'hashes.txt');
    const flags = typed.map(({ name, value }) => ` ${flagOf(name)} ${forShell(value)}`).join('');
    show();
    runner.start({
      name: 'hashes',
      input: {
        file,
        options: Object.fromEntries(typed.map(({ name, value }) => [name, value])),
        labels: Object.fromEntries(controls.map((control) => [control.name, labelOf(control)])),
      },
      onResult(finding) {
        if (typeof finding === 'string') runner.say(finding);
        else show(finding, file === example ? undefined : `check --hashes ${forShell(file.name)}${flags}`);
        // Unless the reader has gone elsewhere meanwhile.
        const { top, bottom } = section.getBoundingClientRect();
        if (top < innerHeight && bottom > 0) verdict.scrollIntoView({ block: 'nearest' });
      },
    });
  };

  const showDefaultLimit = (): void => {
    limit.placeholder = String(SCHEMES[scheme.value as SchemeName].defaultMaxLoad);
  };

  const hold = (file: File | undefined): void => {
    held = file;
    text.placeholder = file ? `${file.name}, ${file.size.toLocaleString('en-US')} bytes` : prompt;
  };
  const take = (file: File | undefined): void => {
    if (!file) return;
    text.value = picker.value = '';
    hold(file);
    check();
  };

  fillSchemeMenu(scheme);
  scheme.value = DEFAULT_HASHES_TABLE;
  scheme.onchange = showDefaultLimit;
  showDefaultLimit();
  text.oninput = () => hold(undefined);
  text.onpaste = (event) => {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    take(new File([pasted], 'pasted.txt'));
  };
  picker.onchange = () => take(picker.files?.[0]);
  section.ondragover = (event) => event.preventDefault();
  section.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    if (held || text.value) check();
    else runner.say('Paste some hashes, or open a file, first.');
  };
  find('.controls', section).onchange = () => (held || text.value) && check();
  find('#hashes-choose').onclick = () => picker.click();
  find('#hashes-example').onclick = () => {
    // The example is a list of low bits. The scheme and its limit are the reader's to try.
    for (const control of controls) if (control !== limit && control.name !== 'table') control.value = '';
    show();
    runner.start({
      name: 'example',
      input: null,
      onResult({ file, start }) {
        example = file;
        take(file);
        text.placeholder = `${start}\n…`;
      },
    });
  };
}
