import { addCopyButtons } from '../copy.js';
import { find } from '../dom.js';

/** The repository's address, or nothing. The build fills it in. */
declare const REPOSITORY: string;

export function startInstall(section: HTMLElement): void {
  addCopyButtons(section);
  for (const part of section.querySelectorAll<HTMLElement>('[data-repository]'))
    part.hidden = part.dataset.repository !== (REPOSITORY ? 'known' : 'unknown');
  if (!REPOSITORY) return;
  find<HTMLAnchorElement>('#repository').href = REPOSITORY;
  find<HTMLAnchorElement>('#manual').href = `${REPOSITORY}#manual`;
  find('#install-from-git').textContent = `npm install git+${REPOSITORY}.git`;
}
