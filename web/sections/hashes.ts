import { DEFAULT_HASHES_TABLE } from '../../lab/hash-file/assumptions.js';
import type { HashesFinding } from '../../lab/hash-file/check-hashes.js';
import { hashesReport, hashesWords } from '../../lab/hash-file/hashes-report.js';
import { flagOf } from '../../lab/input.js';
import { figureOf } from '../../lab/report/report.js';
import { SCHEMES, type SchemeName } from '../../lab/schemes/schemes.js';
import { fillSchemeMenu } from '../controls.js';
import { find, labelOf, onSubmit } from '../dom.js';
import { update } from '../failure.js';
import { FigureView } from '../figure-view.js';
import { onFileDrop } from '../incoming.js';
import { ListBox } from '../list-box.js';
import { isInView, reveal } from '../place.js';
import { Runner } from '../runner.js';
import { othersView, verdictView } from './hashes-verdict.js';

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
  const list = new ListBox(text, () => check());
  /** The example is no file on disk, so its chart gets no command. */
  let example: File | undefined;

  const show = (finding?: HashesFinding, command?: string): void => {
    root.dataset.verdict = finding?.verdict ?? '';
    view.show(
      finding && {
        ...figureOf(hashesReport(finding)),
        summary: hashesWords(finding).reading.join('\n'),
        command,
      },
    );
    verdict.replaceChildren(...(finding ? verdictView(finding) : []));
    find('#other-schemes').replaceChildren(...(finding ? othersView(finding) : []));
  };

  const forget = (): void => {
    runner.stop();
    runner.say('');
    show();
  };

  const check = (): void => {
    const typed = controls.filter(
      ({ name, value }) => value !== (name === 'table' ? DEFAULT_HASHES_TABLE : ''),
    );
    const flags = typed.map(({ name, value }) => ` ${flagOf(name)} ${forShell(value)}`).join('');
    const file = list.read();
    forget();
    if (typeof file === 'string') {
      runner.say(file);
      return;
    }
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
        if (isInView(section)) reveal(verdict);
      },
    });
  };

  const showDefaultLimit = (): void => {
    limit.placeholder = String(SCHEMES[scheme.value as SchemeName].defaultMaxLoad);
  };

  const take = (file: File | undefined): void => {
    if (file) list.open(file);
    picker.value = '';
  };

  fillSchemeMenu(scheme);
  scheme.value = DEFAULT_HASHES_TABLE;
  scheme.onchange = showDefaultLimit;
  showDefaultLimit();
  text.oninput = () => list.isRead || forget();
  picker.onchange = () => take(picker.files?.[0]);
  onFileDrop(section, take, (reason) => runner.say(reason));
  onSubmit(form, check);
  find('.controls', section).oninput = forget;
  find('.controls', section).onchange = () => update(section, () => text.value.trim() && check());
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
        list.open(file, `the example: ${start}, …`);
      },
    });
  };
}
