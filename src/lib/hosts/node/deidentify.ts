// De-identification as the library and the command take it. See docs/deidentify.md.
import { readFileSync } from 'node:fs';
import { messageOf } from '../../client/errors';
import { loadDeidentifier, type Deidentifier } from '../../engine/deidentify/deidentifier';
import { daysFor, patientsWithin } from '../../engine/deidentify/patients';
import { keyedHash, newLinkageKey } from '../../engine/linkage/digests';
import { PRESETS, type Deidentification } from '../../engine/recipe/recipe';
import type { Rules } from '../../engine/recipe/rules';
import { textIn } from '../../fhir/json';
import { loadDefinitions } from '../../fhir/model/definitions';
import type { Release, Resource } from '../../fhir/resource';
import { badInput } from './files';

export interface DeidentifyOptions {
  release?: Release;
}

const hash = keyedHash(newLinkageKey());

export async function deidentify(
  resource: Resource,
  how: Deidentification,
  { release = 'R4' }: DeidentifyOptions = {},
): Promise<Resource | undefined> {
  const definitions = await loadDefinitions(release);
  const deidentifier: Deidentifier = await loadDeidentifier(how, {
    definitions,
    hash,
    now: Date.now(),
    isInJob: false,
  });
  const id = textIn(resource.id);
  const patientsOf = patientsWithin(resource, { id });
  const daysOf = (one: Resource): number | undefined => {
    const [only, other] = patientsOf(one);
    return only === undefined || other !== undefined ? undefined : daysFor(hash, only);
  };
  return deidentifier(resource, { id, daysOf });
}

/** A preset's name, or the path of a file of rules. */
export function readDeidentification(text: string): Deidentification {
  const preset = PRESETS.find((name) => name === text);
  try {
    return preset ?? (JSON.parse(readFileSync(text, 'utf8').replace(/^\uFEFF/, '')) as Rules);
  } catch (error) {
    throw badInput(messageOf(error));
  }
}
