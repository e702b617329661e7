import { RobinHoodMap } from '../../src/index.js';
import { type GalleryCase, numbered, type Work } from './case.js';
import { countedKeys } from './counted-keys.js';

type Address = { host: string; port: number };
type Definition = Address & { role: string };
type Server = Address & { roles: string[] };

const ROLES = ['app', 'web'];

const byAddress = (work: Work) =>
  countedKeys<Address>(
    work,
    ({ host, port }) => `${host}:${port}`,
    (a, b) => a.host === b.host && a.port === b.port,
  );

function addRole({ roles }: Server, role: string): void {
  if (!roles.includes(role)) roles.push(role);
}

/** Merges the definitions that share a host and a port into one server with all their roles. */
export const capistrano: GalleryCase<Definition[], Server[]> = {
  story: {
    name: 'capistrano',
    who: 'Capistrano was slow to load a deployment of many servers.',
    original: 'Each definition scans the servers for its host and port.',
    fix: 'The servers are in a map by host and port.',
    unit: 'servers hashed or compared',
    sizeUnit: 'definitions',
  },
  input: (size) => numbered(size, (index) => ({ host: `h${index >> 1}`, port: 22, role: ROLES[index % 2] })),

  original(definitions, work) {
    const { equals } = byAddress(work);
    const servers: Server[] = [];
    for (const { role, ...address } of definitions) {
      const known = servers.find((server) => equals(server, address));
      if (known) addRole(known, role);
      else servers.push({ host: address.host, port: address.port, roles: [role] });
    }
    return servers;
  },

  fixed(definitions, work) {
    const servers = new RobinHoodMap<Address, Server>(null, byAddress(work));
    for (const { role, ...address } of definitions) {
      addRole(servers.getOrInsert(address, { ...address, roles: [] }), role);
    }
    return [...servers.values()];
  },
};
