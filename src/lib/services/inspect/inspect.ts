import { FerryError } from '../../client/errors';
import { requireDefinitions } from '../../engine/run/environment';
import { readBytes } from '../../engine/sources/files/content';
import { parseText } from '../../engine/stage/bodies';
import { printJson, type Json } from '../../fhir/json';
import type { EntryTypes, Problem } from '../../fhir/model/check-values';
import { walk } from '../../fhir/model/definitions';
import { findProblems } from '../../fhir/model/validate';
import type { Release } from '../../fhir/resource';
import { Locator, type Spot } from './locate';
import { decodeText } from './text';

/** Beyond this a text field is too slow to type in. */
const MAX_EDITABLE_LENGTH = 2_000_000;
const MAX_INSPECTED_BYTES = 50_000_000;
const MAX_LISTED = 500;

export interface LocatedProblem extends Problem {
  spot?: Spot;
}

export interface Inspection {
  release: Release;
  /** With those that it contains or bundles. None if the text is no resource. */
  resources: number;
  errors: number;
  warnings: number;
  /** The first few hundred, in the order of the text. */
  problems: LocatedProblem[];
}

/** A file's text, if it is short enough to edit. */
export async function readEditable(file: Blob): Promise<string | undefined> {
  const text = await readText(file);
  // A text field holds line ends as \n, and the places of problems have to agree with it.
  return text.length > MAX_EDITABLE_LENGTH ? undefined : text.replace(/\r\n?/g, '\n');
}

export function indent(text: string): string {
  return printJson(parseText(withoutMark(text)), 2);
}

/** Validates a resource or bundle as it is written. It stores and sends nothing. */
export async function inspect(
  content: string | Blob,
  release: Release,
  siblings?: EntryTypes,
): Promise<Inspection> {
  const text = withoutMark(typeof content === 'string' ? content : await readText(content));
  const locator = new Locator(text);
  let document: Json;
  try {
    document = parseText(text);
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    const problem = {
      severity: 'error',
      path: '',
      message: error.message,
      spot: locator.findSyntaxError(error.cause),
    } as const;
    return { release, resources: 0, errors: 1, warnings: 0, problems: [problem] };
  }

  const definitions = await requireDefinitions(release);
  const places = walk(definitions, document);
  const found = findProblems(definitions, places, siblings);
  const errors = found.filter(({ severity }) => severity === 'error').length;
  const problems = found
    .slice(0, MAX_LISTED)
    .map(({ severity, path, message, steps }) => ({ severity, path, message, spot: locator.find(steps) }))
    .sort((a, b) => a.spot.start - b.spot.start);
  const resources = places.filter(({ isResource }) => isResource).length;
  return { release, resources, errors, warnings: found.length - errors, problems };
}

async function readText(file: Blob): Promise<string> {
  if (file.size > MAX_INSPECTED_BYTES) {
    throw new FerryError(
      `It is larger than ${MAX_INSPECTED_BYTES / 1e6} MB. The preview of a transfer validates larger files.`,
    );
  }
  return decodeText(await readBytes(file));
}

/** A pasted byte-order mark becomes a space, so that nothing after it moves. */
function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, ' ');
}
