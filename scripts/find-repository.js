import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Only the owner and the name are kept, since a remote's address may hold a password. */
export function gitHubAddress(remote) {
  const [, name] =
    /(?:^github:|[/@]github\.com[:/])([\w-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote.trim()) ?? [];
  return name ? `https://github.com/${name}` : '';
}

/** The repository's address on GitHub, from package.json, GitHub Actions or git's origin. Otherwise nothing. */
export function findRepository() {
  const { repository = '' } = JSON.parse(readFileSync('package.json', 'utf8'));
  const remotes = [
    repository.url ?? repository,
    `github:${process.env.GITHUB_REPOSITORY}`,
    spawnSync('git', ['remote', 'get-url', 'origin'], { encoding: 'utf8' }).stdout ?? '',
  ];
  return remotes.map(gitHubAddress).find(Boolean) ?? '';
}
