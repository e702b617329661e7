// The library with the classes whose methods a test may watch or replace.
export { Identities } from '../../src/hash/identities.js';
export * from '../../src/index.js';
export { Entries } from '../../src/table/entries.js';
export { Seeding } from '../../src/table/seeding.js';
export { Slots } from '../../src/table/slots/slots.js';
export { Store } from '../../src/table/store.js';
export { Table } from '../../src/table/table.js';
