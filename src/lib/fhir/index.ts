// What the package exports as fhir-ferry/fhir. All of it is stable.
import type { TypesByRelease } from './generated/types';
import { loadDefinitions } from './model/load';
import { modelOf, type Model } from './model/model';
import type { Release } from './release';

export type * from './generated/types';
export { ValidationError } from './model/create';
export type { ElementInfo } from './model/definitions';
export type { Fields } from './model/fields';
export type { Problem } from './model/problem';
export type { Place } from './model/walk';
export type { Model, Release };

export async function loadModel<R extends Release>(release: R): Promise<Model<TypesByRelease[R]>> {
  return modelOf(await loadDefinitions(release));
}
