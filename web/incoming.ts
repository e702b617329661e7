// How pasted text and dropped files come into a field.

export const pastedText = (event: ClipboardEvent): string => event.clipboardData?.getData('text') ?? '';

/**
 * Makes a paste replace all of a field's text, where `isUsed` says that the page has already read that text.
 * A paste over a selection replaces just that part, as it does anywhere.
 */
export function replaceOnPaste(
  field: HTMLInputElement | HTMLTextAreaElement,
  isUsed: (pasted: string) => boolean,
): void {
  field.addEventListener('paste', (event) => {
    const pasted = pastedText(event as ClipboardEvent);
    if (pasted && field.selectionStart === field.selectionEnd && isUsed(pasted)) field.select();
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
