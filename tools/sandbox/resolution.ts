import { findOnlyMatch } from './criteria';
import { splitUrl, type Context } from './interaction';
import { replaceLeaves } from './json';
import { blaming, Refusal } from './outcome';
import { hasQuirk, unresolvedElements } from './quirks';
import { findReferences, parseAddress, withoutBase } from './references';
import type { Write } from './write-plan';

const UUID_URN = /urn:uuid:[\da-f-]{36}/g;
/** With no definitions at hand, a URI is known by its name. */
const URI_ELEMENT = /^(value)?ur[il]$/i;

/** Points references to an entry's fullUrl at that entry's resource. */
export function replacePlaceholders(context: Context, writes: Write[]): void {
  const { placeholders } = context.behaviour;
  const skip = unresolvedElements(context);
  const keys = new Map<string, string>();
  for (const { interaction, key } of writes) {
    if (interaction.fullUrl && key && interaction.method !== 'DELETE') keys.set(interaction.fullUrl, key);
  }
  const replaceText = (leaf: unknown, name: string): unknown => {
    if (typeof leaf !== 'string') return leaf;
    if (placeholders === 'everywhere') return leaf.replace(UUID_URN, (urn) => keys.get(urn) ?? urn);
    return URI_ELEMENT.test(name) && leaf.startsWith('urn:') ? (keys.get(leaf) ?? leaf) : leaf;
  };
  for (const { interaction, resource } of writes) {
    // https://hl7.org/fhir/R4/bundle.html#references: relative references lean on their entry's fullUrl.
    const root = parseAddress(interaction.fullUrl ?? '')?.base;
    for (const holder of findReferences(resource, skip)) {
      const { reference } = holder;
      holder.reference = keys.get(reference) ?? (root && keys.get(`${root}/${reference}`)) ?? reference;
    }
    if (placeholders !== 'references') replaceLeaves(resource, replaceText, skip);
  }
}

/** Conditions are judged as if the writes were done, so they can name a resource of the same transaction. */
export function replaceConditionalReferences(context: Context, writes: Write[]): void {
  const { store, base } = context;
  const conditionals = writes.flatMap(({ interaction, resource }) =>
    findReferences(resource, unresolvedElements(context))
      .filter(({ reference }) => /^[A-Z][A-Za-z]+\?/.test(withoutBase(reference, base)))
      .map((holder) => ({ holder, expression: interaction.expression })),
  );
  if (conditionals.length === 0) return;

  const resolved = store.tentatively(() => {
    const visible = hasQuirk(context, 'resolves-before-writing') ? [] : writes;
    for (const { key, resource } of visible) if (key && resource) store.append(key, 'PUT', resource);
    return conditionals.map(({ holder, expression }) => ({
      holder,
      key: blaming(expression, () => resolveConditional(context, holder.reference)),
    }));
  });
  for (const { holder, key } of resolved) holder.reference = key;
}

function resolveConditional(context: Context, reference: string): string {
  const { path, parameters } = splitUrl(withoutBase(reference, context.base));
  const match = findOnlyMatch(context, path.join('/'), parameters);
  if (!match) throw new Refusal(404, `The conditional reference "${reference}" matches nothing.`);
  return match.key;
}
