import { RobinHoodMap } from '../../src/index.js';
import { countedKeys, type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

type Address = { host: string; port: number };
type ServerDefinition = Address & { role: string };
type Server = Address & { roles: string[] };

const ROLES = ['app', 'web'];

const byAddress = (work: WorkCounter) =>
  countedKeys<Address>(
    work,
    ({ host, port }) => `${host}:${port}`,
    (a, b) => a.host === b.host && a.port === b.port,
  );

const mapByAddress = (work: WorkCounter) => new RobinHoodMap<Address, Server>(null, byAddress(work));

function addRole({ roles }: Server, role: string): void {
  if (!roles.includes(role)) roles.push(role);
}

/** Merges the definitions that share a host and a port into one server with all their roles. */
export const capistrano: GalleryCase<ServerDefinition[], Server[]> = {
  story: STORIES.capistrano,
  input: (size) => numbered(size, (index) => ({ host: `h${index >> 1}`, port: 22, role: ROLES[index % 2] })),

  original(definitions, work) {
    const { equals } = byAddress(work);
    const servers: Server[] = [];
    for (const { role, host, port } of definitions) {
      const fresh = { host, port, roles: [role] };
      // Costly: a scan of all the servers so far.
      const old = servers.find((s) => equals(s, fresh));
      if (old) addRole(old, role);
      else servers.push(fresh);
    }
    return servers;
  },

  fixed(definitions, work) {
    const servers = mapByAddress(work);
    for (const { role, host, port } of definitions) {
      const fresh = { host, port, roles: [role] };
      // Cheap: one lookup.
      addRole(servers.getOrInsert(fresh, fresh), role);
    }
    return [...servers.values()];
  },
};
