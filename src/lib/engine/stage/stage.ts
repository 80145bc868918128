import { canonicalOf } from '../../fhir/canonical';
import { digestOfAnyFormat } from '../../fhir/content';
import { clinicalTimeOf } from '../../fhir/clinical-time';
import { dateSpanOf } from '../../fhir/dates';
import { digestOfContent } from '../../fhir/digest';
import { matchKeysOf } from '../../fhir/identify';
import { objectsIn, textIn } from '../../fhir/json';
import { categoryOf } from '../../fhir/kinds';
import { findLinks, findOutsideUrls, type Link } from '../../fhir/links';
import { entryTypesOf, type EntryTypes } from '../../fhir/model/check-values';
import { walk, type Definitions, type Place } from '../../fhir/model/definitions';
import { findProblems, summariseProblems } from '../../fhir/model/validate';
import { isRootedBinary, parseRestReference } from '../../fhir/reference';
import {
  cleanResource,
  identifiersOf,
  isSubsetted,
  stampOf,
  type Resource,
  type Stamp,
} from '../../fhir/resource';
import type { Finding, FindingKind } from '../../fhir/wording';
import { patientsWithin, subjectLinksOf } from '../deidentify/patients';
import { findingOn, hashFacts, type Purpose, type ResourceSummary, type SummaryLink } from '../plan/summary';
import { deidentificationOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { FormatCheck, Target } from '../run/target';
import { subjectsOf, unlinkedSubjectsOf } from '../sources/server/compartment';
import type { Cursor, SourceEntry, SourcePage } from '../sources/source';
import { addFindings } from '../store/jobs';
import { readRows } from '../store/store';
import { transformOf, type Transform } from '../transform/transform';
import { describeAbsentContent } from './absent-content';
import { printBody, type DigestContext, type Printed } from './bodies';
import { Chunks } from './chunks';
import { ElementCounter } from './element-counter';
import { notePeople } from './leaks';
import { checkCondition } from './own-condition';
import { ReleaseFit } from './release-fit';
import { quotaFor } from './quota';

type PageContext = { purpose: Purpose; siblings: EntryTypes; findings: Finding[] };

/** Cleans, transforms and validates what a source yields, into summaries for planning and bodies for writing. */
export class Stager {
  readonly fit = new ReleaseFit();
  /** Present in a job that de-identifies. */
  readonly counter?: ElementCounter;
  private readonly chunks: Chunks;

  private constructor(
    private readonly run: Run,
    readonly definitions: Definitions,
    private readonly digestContext?: DigestContext,
    private readonly checkFormat?: FormatCheck,
    readonly transform?: Transform,
  ) {
    if (deidentificationOf(run.job.recipe)) this.counter = new ElementCounter(run, definitions);
    this.chunks = new Chunks(run, this.counter);
  }

  static async open(run: Run, writer: Pick<Target, 'formatCheck'>): Promise<Stager> {
    const target = run.job.servers?.target;
    const digestContext = target && { hash: await run.hash(), target };
    const [{ recipe, createdAt: now }, definitions] = [run.job, await run.definitions()];
    const transform = await transformOf(recipe, { definitions, hash: await run.hash(), now });
    return new Stager(run, definitions, digestContext, await writer.formatCheck?.(run), transform);
  }

  /**
   * Shows `take` what earlier runs have staged. Gives their cursors joined, and how many bytes of storage the job
   * may use.
   */
  async restore(take: (summaries: ResourceSummary[]) => unknown): Promise<{ cursor: Cursor; quota: number }> {
    const { store, job, signal } = this.run;
    const cursors: Cursor[] = [];
    let bytes = 0;
    for await (const { items, cursor = [] } of readRows(store.summaries, { jobId: job.id })) {
      signal.throwIfAborted();
      cursors.push(cursor);
      for (const summary of items) bytes += summary.bytes;
      await take(items);
    }
    this.chunks.index = job.cursor?.chunks ?? 0;
    return { cursor: cursors.flat(), quota: await quotaFor(this.run, bytes) };
  }

  /** Gives a summary of each entry. */
  async add(page: SourcePage, purpose: Purpose): Promise<ResourceSummary[]> {
    const [{ store, job, signal }, { chunks }] = [this.run, this];
    const { entries, losses = [], asked = [], siblings = entryTypesOf(entries), cursor } = page;
    const [added, findings]: [ResourceSummary[], Finding[]] = [[], []];
    const isFixture = job.recipe.selection.perType !== undefined;
    for (const finding of page.findings) {
      const isAboutOne = !job.recipe.source.files && parseRestReference(finding.subject);
      (isFixture && isAboutOne ? chunks.open.findings : findings).push(finding);
    }
    for (const loss of losses) chunks.open.losses.push(loss);
    for (const deletion of page.deletions ?? []) chunks.open.deletions.push(deletion);
    for (const match of page.matches ?? []) chunks.open.matches.push(match);
    for (const address of asked) chunks.open.asked.push(address);
    for (const entry of entries) {
      signal.throwIfAborted();
      added.push(
        this.stage(entry, { purpose, siblings, findings: isFixture ? chunks.open.findings : findings }),
      );
      if (chunks.isFull) await chunks.next();
    }
    await addFindings(store, job.id, 'collect', findings);
    if (!cursor) return added;
    // A part whose requests a stop has cut off must not count as finished.
    signal.throwIfAborted();
    await chunks.reach(cursor);
    return added;
  }

  flush(): Promise<void> {
    return this.chunks.flush();
  }

  private stage(read: SourceEntry, { purpose, siblings, findings }: PageContext): ResourceSummary {
    const { transform, definitions, chunks } = this;
    const chunk = chunks.open;
    const { otherId, origin } = read;
    const { resource: given, emptied } = cleanResource(read.resource);
    const entry = { ...read, resource: given };
    // The digest and the match keys tell whether the source still means the same resource, so transforms come after.
    const summary = this.summarise(entry, purpose, stampOf(read.resource));
    if (deidentificationOf(this.run.job.recipe)) notePeople(chunk.people, given, summary);
    const tell = (kind: FindingKind, text: string): number => findings.push(findingOn(summary, kind, text));
    const transformed = transform?.(given, definitions, entry) ?? { resource: given };
    const { resource, warnings = [], failure, shift } = transformed;
    if (resource && emptied.length > 0)
      tell('notice', `Empty values, which FHIR forbids, are removed: ${emptied.join(', ')}.`);
    for (const warning of warnings) tell('warning', warning);
    if (!resource) return this.stageLeftOut(entry, summary, transformed.leftOut);
    if (otherId) tell('warning', `Its PUT gives it the id ${otherId}. References to either id lead to it.`);
    if (isSubsetted(given)) tell('warning', 'It is tagged SUBSETTED: its server sent only a part of it.');

    const { json, body, links, places } = this.print(summary, resource);
    this.counter?.count(summary, given, failure === undefined ? resource : undefined, links);
    Object.assign(summary, describeLinks(entry, places, links, !!deidentificationOf(this.run.job.recipe)), {
      shift,
      leftOutParts: transformed.leftOutParts,
      // Where a rule has failed, only a stand-in is staged.
      problems:
        failure === undefined ? summariseProblems(findProblems(definitions, places, siblings)) : undefined,
      unwritable: failure ?? this.checkFormat?.(resource),
    } satisfies Partial<ResourceSummary>);
    if (origin) this.fit.note(summary, json);
    if (origin) for (const warning of describeAbsentContent(given, places)) tell('warning', warning);
    chunk.summaries.push(summary);
    chunk.bodies.push(purpose === 'witness' ? '' : body);
    chunks.bytes += json.length;
    return summary;
  }

  /** What a summary says of a cleaned resource before any transform. */
  private summarise(entry: SourceEntry, purpose: Purpose, stamp: Stamp): ResourceSummary {
    const [{ definitions, chunks }, { recipe, createdAt }] = [this, this.run.job];
    const { resource, id, otherId, fullUrl, origin, position } = entry;
    const summary: ResourceSummary = {
      type: resource.resourceType,
      id,
      otherId,
      fullUrl,
      origin,
      position,
      purpose,
      stamp,
      digest: digestOfContent(resource),
      anyFormatDigest: origin && !fullUrl && !origin.unit ? digestOfAnyFormat(resource) : undefined,
      isCompleted: entry.isCompleted,
      matchKeys: matchKeysOf(resource),
      condition: entry.condition && checkCondition(entry.condition, resource),
      topic: origin && hashFacts(resource),
      definition: origin?.package && canonicalOf(definitions, resource),
      bytes: 0,
      identifiers: identifiersOf(resource),
      links: [],
      body: { chunk: chunks.index, slot: chunks.open.summaries.length },
    };
    if (recipe.selection.perType !== undefined)
      summary.clinical = { time: clinicalTimeOf(resource, createdAt), subjects: subjectLinksOf(resource) };
    return summary;
  }

  /** Stages no content of a resource that a transform has left out. Planning still has to know whose record it ties together. */
  private stageLeftOut(
    entry: SourceEntry,
    summary: ResourceSummary,
    leftOut: ResourceSummary['leftOut'],
  ): ResourceSummary {
    const [{ resource }, { type, purpose }] = [entry, summary];
    this.counter?.count(summary, resource);
    const places = walk(this.definitions, resource);
    Object.assign(summary, describeLinks(entry, places, findLinks(places)), {
      purpose: purpose === 'witness' ? 'fetched' : purpose,
      leftOut: leftOut ?? [['transform', type]],
      shift: deidentificationOf(this.run.job.recipe) && {
        patients: patientsWithin(resource, entry)(resource),
        subjects: subjectLinksOf(resource),
      },
    } satisfies Partial<ResourceSummary>);
    this.chunks.open.summaries.push(summary);
    this.chunks.open.bodies.push(JSON.stringify({ resourceType: type }));
    return summary;
  }

  /** Prints a body, and sets the fields of its summary that follow from the body alone. */
  print(summary: ResourceSummary, resource: Resource): Printed & { places: Place[] } {
    const [altered, places] = [this.transform && digestOfContent(resource), walk(this.definitions, resource)];
    const printed = printBody(places, summary.purpose === 'witness' ? undefined : this.digestContext);
    summary.altered = altered === summary.digest ? undefined : altered;
    summary.bytes = printed.json.length;
    summary.category = categoryOf(resource);
    summary.dates = dateSpanOf(places);
    const sent = deidentificationOf(this.run.job.recipe) ? identifiersOf(resource) : [];
    summary.sentIdentifiers = sent.length > 0 ? sent : undefined;
    return { ...printed, places };
  }
}

/** What planning needs to know of where a resource leads, and whom it is about. */
function describeLinks(
  entry: SourceEntry,
  places: Place[],
  sent: Link[],
  isDeidentified = false,
): Partial<ResourceSummary> {
  // De-identification leaves the entry's own resource as it was, with the words that describe its subject.
  const { resource, id, fullUrl, origin, aliases = [] } = entry;
  // Rules may drop a subject, and the resource must still stay behind with a patient who is left out or withdrawn.
  const dropped = (isDeidentified ? [...new Set(subjectLinksOf(resource))] : [])
    .filter((text) => !text.startsWith('#') && !sent.some((link) => link.text === text))
    .map((text): SummaryLink => ({ kind: 'reference', text, isDropped: true }));
  const links = dropped.length > 0 ? [...sent, ...dropped] : sent;
  const facts: Partial<ResourceSummary> = { links: links.map((link) => withoutAlias(link, entry)) };
  const patients = origin ? [] : links.filter(({ text }) => text.includes('Patient/'));
  if (patients.length > 0 && resource.resourceType === 'Provenance')
    facts.about = objectsIn(resource.target).flatMap(({ reference }) => textIn(reference)?.trim() ?? []);
  else if (patients.length > 1) facts.about = subjectsOf(resource);
  const url = textIn(resource.url);
  if (url !== undefined && !url.startsWith('http') && url !== `${resource.resourceType}/${id}`)
    facts.canonical = url;
  const ownBase = parseRestReference(fullUrl)?.base;
  const bases = ownBase === undefined ? aliases : [ownBase, ...aliases];
  const subjects = unlinkedSubjectsOf(resource, bases);
  if (subjects.length > 0) facts.subjects = subjects;
  const outside = findOutsideUrls(places, bases).filter((one) => /^https?:/i.test(one) && URL.canParse(one));
  if (outside.length > 0) facts.hosts = outside.map((link) => new URL(link).host);
  return facts;
}

function withoutAlias(link: Link, { aliases = [], fullUrl }: SourceEntry): SummaryLink {
  const isRooted = link.kind === 'url' && isRootedBinary(link.text);
  if (!isRooted && !link.text.includes('://')) return link;
  const own = isRooted ? parseRestReference(fullUrl)?.base : undefined;
  for (const base of own && URL.canParse(own) ? [own, ...aliases] : aliases) {
    const reference = parseRestReference(isRooted ? new URL(link.text, base).href : link.text);
    if (reference?.base === base) return { ...link, resolveAs: reference.address };
  }
  return link;
}
