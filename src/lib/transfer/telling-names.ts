import { objectsIn, textIn, textsIn } from '../fhir/json';
import type { SourceEntry } from '../sources/source';

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

/** Notices whether the names of files give away what is in them, as Synthea's do. */
export class TellingNames {
  areTelling = false;
  private readonly words = new Set<string>();

  constructor(names: string[]) {
    for (const name of names.map((own) => own.toLowerCase())) {
      for (const pattern of [UUID, /[\p{L}\p{N}-]+/gu, /[\p{L}\p{N}]+/gu])
        for (const [word] of name.matchAll(pattern)) this.words.add(word);
      // As in Patient-ab-12.v2.json, where the id is all between a separator and the ending.
      const stem = name.replace(/(\.(nd)?json|\.xml|\.gz|\.zip)+$/, '');
      for (const { index } of stem.matchAll(/^|[/_ .-]/g))
        this.words.add(stem.slice(index).replace(/^[/_ .-]/, ''));
    }
  }

  note({ id, fullUrl, resource }: SourceEntry): void {
    if (this.areTelling) return;
    const isPatient = resource.resourceType === 'Patient';
    const names = objectsIn(isPatient ? resource.name : []).flatMap(({ family, given, text }) =>
      textsIn([family, given, text].flat() as string[]),
    );
    const identifiers = objectsIn(isPatient ? resource.identifier : []).map(({ value }) => textIn(value));
    const secrets = [
      id,
      fullUrl?.split(/[:/]/).at(-1),
      ...identifiers,
      ...names.flatMap((name) => name.split(/[^\p{L}\p{N}]+/u)),
    ];
    this.areTelling = secrets.some((secret) => secret && this.words.has(secret.toLowerCase()));
  }
}
