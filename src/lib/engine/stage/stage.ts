import { cleanResource } from '../../fhir/clean';
import { dateSpanOf } from '../../fhir/dates';
import { digestOfContent } from '../../fhir/digest';
import type { Finding } from '../../fhir/finding';
import { objectsIn, printJson, textIn } from '../../fhir/json';
import { findLinks, findOutsideUrls, type Link } from '../../fhir/links';
import { entryTypesOf, type EntryTypes } from '../../fhir/model/check-reference';
import type { Definitions } from '../../fhir/model/definitions';
import { summariseProblems } from '../../fhir/model/summary';
import { findProblems } from '../../fhir/model/validate';
import { walk } from '../../fhir/model/walk';
import { isRootedBinary, parseRestReference } from '../../fhir/reference';
import { identifiersOf, isSubsetted, stampOf } from '../../fhir/resource';
import { matchKeysOf } from '../../fhir/traits';
import { nameOf, type ResourceSummary, type SummaryLink, type Purpose } from '../plan/head';
import { topicOf } from '../plan/topic';
import type { Run } from '../run/run';
import { subjectsOf, unlinkedSubjectsOf } from '../sources/records/compartment';
import type { SourceEntry, SourcePage } from '../sources/source';
import { addFindings } from '../store/findings';
import { saveChunk, type Chunk } from '../store/staged';
import { formatCheckFor, type FormatCheck } from '../target/archive/formats';
import { alter } from '../transform/alter';
import { checkCondition } from './conditions';
import { ReleaseFit } from './release-fit';

const CHUNK_ENTRIES = 200;
const CHUNK_BYTES = 1_000_000;

interface Surroundings {
  definitions: Definitions;
  siblings: EntryTypes;
  checkFormat?: FormatCheck;
}

/** Cleans and validates what a source yields and stores it in chunks: heads for planning, bodies for writing. */
export class Stager {
  readonly fit = new ReleaseFit();
  private index = 0;
  private chunk = emptyChunk();
  private bytes = 0;
  private saving = Promise.resolve();

  constructor(private readonly run: Run) {}

  async add(
    { entries, findings, losses = [], asked = [], siblings }: SourcePage,
    purpose: Purpose,
  ): Promise<ResourceSummary[]> {
    const added: ResourceSummary[] = [];
    const notices: Finding[] = [];
    const surroundings = {
      definitions: await this.run.definitions(),
      siblings: siblings ?? entryTypesOf(entries),
      checkFormat: await formatCheckFor(this.run),
    };
    for (const loss of losses) this.chunk.losses.push(loss);
    for (const address of asked) this.chunk.asked.push(address);
    for (const entry of entries) {
      this.run.signal.throwIfAborted();
      added.push(this.stage(entry, purpose, surroundings, notices));
      if (this.chunk.summaries.length >= CHUNK_ENTRIES || this.bytes >= CHUNK_BYTES) await this.beginSaving();
    }
    await addFindings(this.run.store, this.run.job.id, 'collect', [...findings, ...notices]);
    return added;
  }

  async flush(): Promise<void> {
    await this.beginSaving();
    await this.saving;
  }

  /** The next chunk is made while this one goes to disk. */
  private async beginSaving(): Promise<void> {
    if (this.chunk.summaries.length + this.chunk.losses.length + this.chunk.asked.length === 0) return;
    await this.saving;
    const saved = saveChunk(this.run.store, this.run.job.id, this.index++, this.chunk);
    // A pause may have begun another save meanwhile, whose failure must be heard too.
    this.saving = Promise.all([this.saving, saved]).then(() => {});
    // Whoever waits for it next hears of a failure.
    this.saving.catch(() => {});
    this.chunk = emptyChunk();
    this.bytes = 0;
  }

  private stage(
    entry: SourceEntry,
    purpose: Purpose,
    { definitions, siblings, checkFormat }: Surroundings,
    notices: Finding[],
  ): ResourceSummary {
    const { resource, id, otherId, fullUrl, origin, position } = entry;
    const { options } = this.run.job;
    const stamp = stampOf(resource);
    const emptied = cleanResource(resource);
    // These tell whether the source still means the same resource, so they come before any shift.
    const [digest, matchKeys] = [digestOfContent(resource), matchKeysOf(resource)];
    const condition = entry.condition && checkCondition(entry.condition, resource);
    const topic = origin && topicOf(resource);
    const isAltered = options.tag !== undefined || options.shift !== undefined;
    const warnings = isAltered ? alter(resource, walk(definitions, resource), options) : [];
    const altered = isAltered ? digestOfContent(resource) : digest;
    const body = printJson(resource);
    const places = walk(definitions, resource);
    const summary: ResourceSummary = {
      type: resource.resourceType,
      id,
      fullUrl,
      origin,
      position,
      purpose,
      stamp,
      digest,
      bytes: body.length,
      identifiers: identifiersOf(resource),
      matchKeys,
      links: findLinks(places).map((link) => withoutAlias(link, entry)),
      dates: dateSpanOf(places),
      problems: summariseProblems(findProblems(definitions, places, siblings)),
      body: { chunk: this.index, slot: this.chunk.summaries.length },
    };
    const unwritable = checkFormat?.(resource);
    if (unwritable) summary.unwritable = unwritable;
    if (otherId) summary.otherId = otherId;
    if (condition) summary.condition = condition;
    if (altered !== digest) summary.altered = altered;
    if (topic) summary.topic = topic;
    const patients = origin ? [] : summary.links.filter(({ text }) => text.includes('Patient/'));
    if (patients.length > 0 && summary.type === 'Provenance')
      summary.about = objectsIn(resource.target).flatMap(({ reference }) => textIn(reference)?.trim() ?? []);
    else if (patients.length > 1) summary.about = subjectsOf(resource);
    const url = textIn(resource.url);
    if (url !== undefined && !url.startsWith('http') && url !== `${summary.type}/${id}`)
      summary.canonical = url;
    const bases = [parseRestReference(fullUrl)?.base ?? [], entry.aliases ?? []].flat();
    const subjects = origin ? [] : unlinkedSubjectsOf(resource, bases);
    if (subjects.length > 0) summary.subjects = subjects;
    const outside = findOutsideUrls(places, bases).filter(
      (link) => /^https?:/i.test(link) && URL.canParse(link),
    );
    if (outside.length > 0) summary.hosts = outside.map((link) => new URL(link).host);
    if (origin) this.fit.note(summary, body);
    if (emptied.length > 0) {
      const detail = `Empty values, which FHIR forbids, are removed: ${emptied.join(', ')}.`;
      notices.push({ kind: 'notice', subject: nameOf(summary), detail });
    }
    if (otherId) warnings.push(`Its PUT gives it the id ${otherId}. References to either id lead to it.`);
    if (isSubsetted(resource)) warnings.push('It is tagged SUBSETTED: its server sent only a part of it.');
    for (const detail of warnings) notices.push({ kind: 'warning', subject: nameOf(summary), detail });
    this.chunk.summaries.push(summary);
    this.chunk.bodies.push(purpose === 'witness' ? '' : body);
    this.bytes += body.length;
    return summary;
  }
}

function emptyChunk(): Chunk {
  return { summaries: [], bodies: [], losses: [], asked: [] };
}

function withoutAlias(link: Link, { aliases = [], fullUrl }: SourceEntry): SummaryLink {
  const isRooted = link.kind === 'url' && isRootedBinary(link.text);
  const own = isRooted ? parseRestReference(fullUrl)?.base : undefined;
  const bases = own && URL.canParse(own) ? [own, ...aliases] : aliases;
  for (const base of bases) {
    const reference = parseRestReference(isRooted ? new URL(link.text, base).href : link.text);
    if (reference?.base === base) return { ...link, resolveAs: reference.address };
  }
  return link;
}
