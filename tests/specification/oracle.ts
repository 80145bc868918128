// Reads the official snapshots and expansions directly, so that the model is not judged by itself.

const upper = (text) => text[0].toUpperCase() + text.slice(1);
const codeOf = (type) => type.extension?.find(({ url }) => url.endsWith('fhir-type'))?.valueUrl ?? type.code;

/** Undefined for any. */
export function targetsOf({ type = [] }) {
  const urls = type
    .filter(({ code }) => code?.endsWith('Reference'))
    .flatMap(({ targetProfile }) => targetProfile ?? 'Resource');
  const names = [...new Set(urls.map((url) => url.split('/').pop()))];
  return names.length === 0 || names.includes('Resource') ? undefined : names;
}

export function oracle({ structures, expansions }) {
  /** By a type or a backbone's path, then by JSON key. */
  const members = new Map();
  for (const { derivation, kind, snapshot } of structures) {
    if (derivation === 'constraint' || kind === 'logical' || kind === 'primitive-type') continue;
    for (const definition of snapshot.element.slice(1)) {
      const [, parent, name] = /^(.*)\.(.*)$/.exec(definition.path);
      if (!members.has(parent)) members.set(parent, new Map());
      for (const type of definition.type?.length ? definition.type.map(codeOf) : [undefined]) {
        members.get(parent).set(
          name.replace('[x]', () => upper(type)),
          { name, type, definition },
        );
      }
    }
  }

  const wholeExpansions = new Map(
    expansions
      .filter(
        ({ expansion }) =>
          !/toocostly|unclosed|limitedExpansion/.test(JSON.stringify({ ...expansion, contains: 0 })),
      )
      .map(({ url, expansion }) => [url, expansion]),
  );
  function expansionOf({ binding }) {
    const url = binding?.valueSet ?? binding?.valueSetReference?.reference ?? binding?.valueSetUri;
    return binding?.strength === 'required' ? wholeExpansions.get(url?.split('|')[0]) : undefined;
  }

  /** Each value of each element that the specification defines. */
  function* sitesIn(holder, owner = holder.resourceType, holderPath = owner) {
    for (const [key, member] of Object.entries(holder)) {
      const known = members.get(owner)?.get(key);
      if (!known) continue;
      const { name, type, definition } = known;
      for (const [index, value] of Array.isArray(member) ? member.entries() : [[undefined, member]]) {
        if (value === null) continue;
        const path = `${holderPath}.${key}${index === undefined ? '' : `[${index}]`}`;
        const isBound = expansionOf(definition) !== undefined;
        yield { holder, holderPath, key, index, value, path, name, type, definition, isBound };
        if (typeof value !== 'object') continue;
        const backbone = definition.contentReference?.split('#')[1] ?? definition.path;
        yield* sitesIn(
          value,
          members.has(backbone) ? backbone : type === 'Resource' ? value.resourceType : type,
          path,
        );
      }
    }
  }
  return { members, expansionOf, sitesIn };
}
