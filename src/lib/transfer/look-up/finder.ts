import type { Environment } from '../environment';

export type Finder = object;

export function finder(environment: Environment): Finder {
  return environment && {};
}
