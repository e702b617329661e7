// How pasted text and dropped files come into a field.

export const pastedText = (event: ClipboardEvent): string => event.clipboardData?.getData('text') ?? '';

/**
 * Makes a paste replace all of a field's text, where `isSpent` says that the page has dealt with that text.
 * A paste over a selection mends just that part, as it does anywhere.
 */
export function replaceOnPaste(
  field: HTMLInputElement | HTMLTextAreaElement,
  isSpent: (pasted: string) => boolean,
): void {
  field.addEventListener('paste', (event) => {
    const pasted = pastedText(event as ClipboardEvent);
    if (pasted && field.selectionStart === field.selectionEnd && isSpent(pasted)) field.select();
  });
}

export function onFileDrop(
  element: HTMLElement,
  take: (file: File) => void,
  refuse: (reason: string) => void,
): void {
  element.ondragover = (event) => event.preventDefault();
  element.ondrop = (event) => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (others.length > 0) refuse('Drop one file at a time.');
    else take(file);
  };
}
