import { findOnlyMatch } from './criteria';
import { splitUrl, type Context } from './interaction';
import { replaceInStrings } from './json';
import { blaming, Refusal } from './outcome';
import { findReferences, parseAddress, withoutBase } from './references';
import type { Write } from './write-plan';

const UUID_URN = /urn:uuid:[\da-f-]{36}/g;

/** Points references to an entry's fullUrl at that entry's resource. */
export function replacePlaceholders({ behaviour }: Context, writes: Write[]): void {
  const keys = new Map<string, string>();
  for (const { interaction, key } of writes) {
    if (interaction.fullUrl && key && interaction.method !== 'DELETE') keys.set(interaction.fullUrl, key);
  }
  for (const { interaction, resource } of writes) {
    // https://hl7.org/fhir/R4/bundle.html#references: relative references lean on their entry's fullUrl.
    const root = parseAddress(interaction.fullUrl ?? '')?.base;
    for (const holder of findReferences(resource)) {
      const { reference } = holder;
      holder.reference = keys.get(reference) ?? (root && keys.get(`${root}/${reference}`)) ?? reference;
    }
    if (behaviour.placeholders === 'everywhere') {
      replaceInStrings(resource, (text) => text.replace(UUID_URN, (urn) => keys.get(urn) ?? urn));
    }
  }
}

/** Conditions are judged as if the writes were done, so they can name a resource of the same transaction. */
export function replaceConditionalReferences(context: Context, writes: Write[]): void {
  const { store, base } = context;
  const conditionals = writes.flatMap(({ interaction, resource }) =>
    findReferences(resource)
      .filter(({ reference }) => /^[A-Z][A-Za-z]+\?/.test(withoutBase(reference, base)))
      .map((holder) => ({ holder, expression: interaction.expression })),
  );
  if (conditionals.length === 0) return;

  const resolved = store.tentatively(() => {
    for (const { key, resource } of writes) if (key && resource) store.append(key, 'PUT', resource);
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
