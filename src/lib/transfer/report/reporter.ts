import type { Engine } from '../engine';
import type { Environment } from '../environment';

export type Reporter = object;

export function reporter(environment: Environment, engine: Engine): Reporter {
  return environment && engine && {};
}
