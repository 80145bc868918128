import { parseJson, type Json } from '../../fhir/json';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { findProblems } from '../../fhir/model/validate';
import { canMix, isResource, RELEASES, type Release } from '../../fhir/resource';
import { listChoices, type Finding } from '../../fhir/wording';
import { XmlError } from '../../fhir/xml/syntax';
import { append, at } from '../plan/collections';
import type { ResourceSummary } from '../plan/summary';
import { requireDefinitions } from '../run/environment';

const [SAMPLES_OF_A_KIND, MAX_KINDS, MAX_SAMPLE_LENGTH] = [5, 300, 200_000];
/** Another release fits plainly if it leaves at most this share of the errors, and suits this share of the sample better. */
const [ERRORS_LEFT, BETTER_SUITED] = [0.5, 0.2];

type Sample = { body: string; isXml?: boolean };

/** Files do not state their release, so a few valid and invalid resources of each type are tried against all. */
export class ReleaseFit {
  private readonly samples = new Map<string, Sample[]>();

  wants(summary: ResourceSummary): boolean {
    const count = this.samples.get(kindOf(summary))?.length ?? (this.samples.size < MAX_KINDS ? 0 : Infinity);
    return count < SAMPLES_OF_A_KIND && summary.bytes <= MAX_SAMPLE_LENGTH;
  }

  note(summary: ResourceSummary, body: string): void {
    if (this.wants(summary)) append(this.samples, kindOf(summary), { body, isXml: summary.origin?.isXml });
  }

  async compareWith(release: Release): Promise<Finding[]> {
    if ([...this.samples.keys()].every((kind) => kind.startsWith('valid'))) return [];
    const sample = [...this.samples.values()].flat();
    const own = await countErrors(release, sample, release);
    // One error is a slip, whichever release would have allowed it.
    if (sum(own) < 2 || own.filter(Boolean).length < sample.length * BETTER_SUITED) return [];
    let [fewest, rivals]: [number, Release[]] = [sum(own) * ERRORS_LEFT, []];
    for (const other of RELEASES.filter((other) => !canMix(other, release))) {
      const counts = await countErrors(other, sample, release);
      const better = counts.filter((count, index) => count < at(own, index)).length;
      if (sum(counts) > fewest || better < sample.length * BETTER_SUITED) continue;
      rivals = sum(counts) < fewest ? [other] : [...rivals, other];
      fewest = sum(counts);
    }
    const names = listChoices(rivals);
    const detail = `They look like FHIR ${names}, not ${release}. Errors in a sample of ${sample.length}: ${sum(own)} as ${release}, and ${fewest} as ${names}. Ferry does not convert between releases, so choose a target of their release.`;
    return rivals.length > 0 ? [{ kind: 'warning', subject: 'The files', detail }] : [];
  }
}

function kindOf({ type, problems }: ResourceSummary): string {
  return `${problems ? 'invalid' : 'valid'} ${type}`;
}

/** What is left out does not count, or the most lenient release would fit all that is sparse. */
async function countErrors(release: Release, sample: Sample[], readAs: Release): Promise<number[]> {
  const [definitions, former] = [await requireDefinitions(release), await requireDefinitions(readAs)];
  const count = async ({ body, isXml }: Sample): Promise<number> => {
    const resource = parseJson(body);
    const places = walk(definitions, isXml ? await readAgain(resource, former, definitions) : resource);
    // A type that the release lacks gets one problem, however much of it is unknown.
    return at(places, 0).type === undefined
      ? places.filter(({ parent }) => parent === undefined || parent === places[0]).length
      : findProblems(definitions, places).filter(({ kind }) => kind !== 'required').length;
  };
  return Promise.all(sample.map(count));
}

/** XML does not say what is a list or a number, so its JSON has the shape of the model that read it. */
async function readAgain(resource: Json, former: Definitions, definitions: Definitions): Promise<Json> {
  if (former === definitions || !isResource(resource)) return resource;
  const { printXml } = await import('../../fhir/xml/print');
  const { parseXml } = await import('../../fhir/xml/read');
  try {
    return parseXml(definitions, printXml(former, resource));
  } catch (error) {
    if (error instanceof XmlError) return resource;
    throw error;
  }
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
