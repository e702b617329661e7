import { formatCount, formatCounted } from '../lab/report/format.js';

/** A text box is slow to lay out more than this. */
const LONGEST_SHOWN = 4000;
const STAND_IN = /(‹[^‹›\n]*›)/;

/**
 * A text box for lists of any length. A file or a long paste is one line in it, such as `‹dump.txt, 9 bytes›`,
 * so that it is replaced, added to and deleted as any other text is.
 */
export class ListBox {
  private readonly held = new Map<string, File>();

  /** @param onTaken called when a file or a long paste has come in */
  constructor(
    private readonly box: HTMLTextAreaElement,
    private readonly onTaken: () => void,
  ) {
    box.onpaste = (event) => {
      const text = event.clipboardData?.getData('text') ?? '';
      if (text.length <= LONGEST_SHOWN) return;
      event.preventDefault();
      const lines = formatCounted(text.trimEnd().split('\n').length, 'line');
      this.put(new File([text], 'pasted.txt'), `${lines} pasted`);
    };
  }

  /** Replaces the text. */
  open(file: File, label = `${file.name}, ${formatCount(file.size)} bytes`): void {
    this.held.clear();
    this.box.value = '';
    this.put(file, label);
  }

  /** All that the box stands for, or the reason why that is unknown. */
  read(): File | string {
    const text = this.box.value.trim();
    const parts = this.box.value.split(STAND_IN).map((part) => this.held.get(part) ?? part);
    if (parts.some((part) => typeof part === 'string' && /[‹›]/.test(part)))
      return 'A line between ‹ and › stands for a whole list, and has been changed. Undo that, or delete the line.';
    if (!text) return 'Paste some hashes, or open a file, first.';
    return this.held.get(text) ?? new File(parts, 'hashes.txt');
  }

  private put(file: File, label: string): void {
    const { box, held } = this;
    const line = `‹${label.replace(/[‹›\r\n]/g, ' ')}${held.size > 0 ? `, no. ${held.size + 1}` : ''}›`;
    held.set(line, file);
    box.setRangeText(`${line}\n`, box.selectionStart, box.selectionEnd, 'end');
    this.onTaken();
  }
}
