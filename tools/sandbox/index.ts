export type { Resource } from './json';
export { listen, type Handler, type ListenOptions } from './listen';
export type { Listener } from './loopback';
export type { Release } from './releases';
export { createSandbox, type Sandbox, type SandboxOptions } from './sandbox';
