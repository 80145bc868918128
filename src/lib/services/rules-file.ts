// Reads a file of rules as soon as it is chosen, so that a bad rule is named before anything else is done.
import { FerryError } from '../client/errors';
import { checkDeidentification } from '../engine/deidentify/deidentifier';
import { readRules } from '../engine/recipe/rules';
import type { Rules } from '../engine/recipe/rules-format';

const MAX_MEGABYTES = 5;

export async function readRulesFile(file: File): Promise<Rules> {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new FerryError(
      `${file.name} is too large for a file of rules, which has at most ${MAX_MEGABYTES} MB.`,
    );
  const rules = readRules(await file.text(), file.name);
  await checkDeidentification(rules);
  return rules;
}
