import type { Engine } from '../engine';
import type { Environment } from '../environment';

export type Keeper = object;

export function keeper(environment: Environment, engine: Engine): Keeper {
  return environment && engine && {};
}
