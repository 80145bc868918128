// Turtle for the users of fhir-ferry/fhir, which loads this file, and N3.js with it, at the first call.
import { isObject, parseJson, printJson, type Json } from '../json';
import type { Definitions } from '../model/definitions';
import type { Resource } from '../resource';
import { listFew } from '../wording';
import { printTurtle } from './print';
import { parseTurtle } from './read';

export function fromTurtle(model: Definitions, turtle: unknown, onGuess?: (path: string) => void): string[] {
  if (typeof turtle !== 'string') throw new TypeError('The Turtle must be a string.');
  const guesses: string[] = [];
  const resources = parseTurtle(model, turtle, onGuess ?? ((path) => guesses.push(path)));
  if (guesses.length > 0)
    console.warn(`The Turtle states no type for ${listFew(guesses)}, so the type was chosen by the value.`);
  return resources.map((resource) => printJson(resource));
}

export function toTurtle(model: Definitions, given: Json, url?: string): string {
  const resource = typeof given === 'string' ? parseJson(given) : given;
  if (!isObject(resource) || typeof resource.resourceType !== 'string')
    throw new TypeError('The resource must be an object with a resourceType, or the JSON text of one.');
  return printTurtle(model, resource as Resource, url);
}
