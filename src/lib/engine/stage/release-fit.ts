// Tells the FHIR release of files by validating a sample against each release.
import { parseJson, printJson, type Json } from '../../fhir/json';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { findProblems } from '../../fhir/model/validate';
import { canMix, isResource, LIKELIEST_FIRST, RELEASES, type Release } from '../../fhir/resource';
import { listChoices } from '../../fhir/wording';
import { XmlError } from '../../fhir/xml/syntax';
import { append, at } from '../plan/collections';
import type { ResourceSummary } from '../plan/summary';
import { requireDefinitions } from '../run/environment';
import type { SourceEntry } from '../sources/source';

const [SAMPLES_OF_A_KIND, MAX_KINDS, MAX_SAMPLE_LENGTH] = [5, 300, 200_000];
/** A sample that is tried at once, and not kept, may be larger. */
const MAX_TRIED_LENGTH = 5_000_000;
/** Another release fits plainly if it leaves at most this share of the errors, and suits this share of the sample better. */
const [ERRORS_LEFT, BETTER_SUITED] = [0.5, 0.2];

type Sample = { body: string; isXml?: boolean };

interface BetterRelease {
  /** The likeliest of the releases that fit best. */
  release: Release;
  /** The rest of a sentence that begins "They look". */
  looks: string;
  /** Whether that release would spoil a resource that is valid as it was read. */
  breaksValidResource: boolean;
}

/** Most files do not state their release, so a few valid and invalid resources of each type are tried against all. */
export class ReleaseFit {
  private readonly samples = new Map<string, Sample[]>();

  wants(summary: ResourceSummary): boolean {
    const count = this.samples.get(kindOf(summary))?.length ?? (this.samples.size < MAX_KINDS ? 0 : Infinity);
    return count < SAMPLES_OF_A_KIND && summary.bytes <= MAX_SAMPLE_LENGTH;
  }

  note(summary: ResourceSummary, body: string): void {
    if (this.wants(summary)) append(this.samples, kindOf(summary), { body, isXml: summary.origin?.isXml });
  }

  async compareWith(release: Release, others: readonly Release[]): Promise<BetterRelease | undefined> {
    if ([...this.samples.keys()].every((kind) => kind.startsWith('valid'))) return undefined;
    return findBetterRelease([...this.samples.values()].flat(), release, others);
  }
}

/** A few of each type, as the files have them. */
export function sampleOf(entries: SourceEntry[]): Sample[] {
  const byType = new Map<string, Sample[]>();
  for (const { resource, origin } of entries) {
    if ((byType.get(resource.resourceType)?.length ?? 0) >= SAMPLES_OF_A_KIND) continue;
    const body = printJson(resource);
    if (body.length <= MAX_TRIED_LENGTH)
      append(byType, resource.resourceType, { body, isXml: origin?.isXml });
  }
  return [...byType.values()].flat();
}

/** Whether a sample that was read as `release` plainly fits one of the `others`. */
export async function findBetterRelease(
  sample: Sample[],
  release: Release,
  others: readonly Release[] = RELEASES,
): Promise<BetterRelease | undefined> {
  const own = await countErrors(release, sample, release);
  // One error is a slip, whichever release would have allowed it. But XML shows few, having no lists or numbers.
  const least = sample.some(({ isXml }) => isXml) ? 1 : 2;
  if (sum(own) < least) return undefined;
  let [fewest, best, breaksValidResource]: [number, Release[], boolean] = [sum(own) * ERRORS_LEFT, [], false];
  for (const other of LIKELIEST_FIRST.filter((other) => other !== release && others.includes(other))) {
    // R4 and R4B differ in few types, so few resources can tell them apart.
    const due = canMix(other, release) ? 1 : sample.length * BETTER_SUITED;
    if (own.filter(Boolean).length < due) continue;
    const counts = await countErrors(other, sample, release);
    const better = counts.filter((count, index) => count < at(own, index)).length;
    if (sum(counts) > fewest || better < due) continue;
    best = sum(counts) < fewest ? [other] : [...best, other];
    fewest = sum(counts);
    if (best.length === 1) breaksValidResource = counts.some((count, index) => count > 0 && own[index] === 0);
  }
  if (!best[0]) return undefined;
  const names = listChoices(RELEASES.filter((one) => best.includes(one)));
  const looks = `like FHIR ${names}, not ${release}. Errors in a sample of ${sample.length}: ${sum(own)} as ${release}, and ${fewest} as ${names}.`;
  return { release: best[0], looks, breaksValidResource };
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
