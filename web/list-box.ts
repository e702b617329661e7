import { formatCount, formatCounted } from '../lab/report/format.js';
import { pastedText, replaceOnPaste } from './incoming.js';

/** A text box is slow to lay out more than this. */
const LONGEST_SHOWN = 4000;

/** A text box for lists of any length. A file or a long paste is one line in it, such as `‹dump.txt, 9 bytes›`. */
export class ListBox {
  private held: { line: string; file: File } | undefined;
  private lastRead: string | undefined;

  /** @param onTaken called when a file or a long paste has come in */
  constructor(
    private readonly box: HTMLTextAreaElement,
    private readonly onTaken: () => void,
  ) {
    replaceOnPaste(box, () => this.isRead || box.value.includes('‹'));
    box.addEventListener('paste', (event) => {
      const text = pastedText(event);
      if (text.length <= LONGEST_SHOWN) return;
      event.preventDefault();
      const lines = formatCounted(text.trimEnd().split('\n').length, 'line');
      this.put(new File([text], 'pasted.txt'), `${lines} pasted`);
    });
  }

  /** Whether the text is as it was at the last `read`. */
  get isRead(): boolean {
    return this.box.value.trim() === this.lastRead;
  }

  /** Replaces the text. */
  open(file: File, label = `${file.name}, ${formatCount(file.size)} bytes`): void {
    this.box.value = '';
    this.put(file, label);
  }

  /** The whole list, with a file's contents in place of its line, or else a complaint. */
  read(): File | string {
    const { box, held } = this;
    this.lastRead = box.value.trim();
    if (!this.lastRead) return 'Paste some hashes, or open a file, first.';
    if (this.lastRead === held?.line) return held.file;
    const typed = held ? box.value.split(held.line) : [box.value];
    if (typed.some((text) => /[‹›]/.test(text)))
      return 'A line between ‹ and › stands for a whole list, and has been changed. Undo that, or delete the line.';
    return new File(
      typed.flatMap((text, i) => (held && i > 0 ? [held.file, text] : text)),
      'hashes.txt',
    );
  }

  private put(file: File, label: string): void {
    const { box } = this;
    if (box.value.includes('‹')) box.select();
    this.held = { line: `‹${label.replace(/[‹›\r\n]/g, ' ')}›`, file };
    box.setRangeText(`${this.held.line}\n`, box.selectionStart, box.selectionEnd, 'end');
    this.onTaken();
  }
}
