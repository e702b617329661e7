import { hashesReport } from '../../lab/hash-file/hashes-report.js';
import { exampleHashes } from '../../lab/lessons/example-hashes.js';
import { formatCount } from '../../lab/report/format.js';
import { find } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';

/** A text box is slow to lay out more than this. */
const LONGEST_SHOWN = 4000;

const FLAGS = { maxLoad: 'max-load', index: 'index', bits: 'bits', column: 'column' };

const forShell = (word: string): string =>
  /^[\w.%]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function startHashes(section: HTMLElement): void {
  const root = find('figure', section);
  const runner = new Runner(root);
  const view = new FigureView(root, 'hashes');
  const form = find<HTMLFormElement>('form', section);
  const text = find<HTMLTextAreaElement>('textarea', section);
  const picker = find<HTMLInputElement>('[type=file]', section);
  const prompt = text.placeholder;
  /** Input that is not in the text box. */
  let held: File | undefined;
  /** It is on no disk, so no command repeats it. */
  let example: File | undefined;

  const check = (): void => {
    const typed = [...new FormData(form)].filter(([, value]) => value !== '') as [
      keyof typeof FLAGS,
      string,
    ][];
    const file = held ?? new File([text.value], 'hashes.txt');
    const flags = typed.map(([name, value]) => ` --${FLAGS[name]} ${forShell(value)}`);
    view.show(undefined);
    runner.start({
      name: 'hashes',
      input: { file, options: Object.fromEntries(typed) },
      onResult(finding) {
        if (typeof finding === 'string') runner.say(finding);
        else
          view.show({
            ...hashesReport(finding),
            command: file === example ? undefined : `check --hashes ${forShell(file.name)}${flags.join('')}`,
          });
      },
    });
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
    form.reset();
    const lines = exampleHashes();
    example = new File([lines.join('\n')], 'example.txt');
    take(example);
    text.placeholder = [...lines.slice(0, 3), `… and ${formatCount(lines.length - 3)} more`].join('\n');
  };
}
