import { dateSpanOf } from '../../fhir/dates';
import { digestOfContent } from '../../fhir/digest';
import { matchKeysOf } from '../../fhir/identify';
import { isObject, objectsIn, spellingOf, textIn, textsIn, type Json } from '../../fhir/json';
import { findOutsideUrls, type Link } from '../../fhir/links';
import { entryTypesOf, type EntryTypes } from '../../fhir/model/check-values';
import { walk, type Definitions, type Place } from '../../fhir/model/definitions';
import { findProblems, summariseProblems } from '../../fhir/model/validate';
import { idInUrl, isRootedBinary, parseRestReference } from '../../fhir/reference';
import { cleanResource, identifiersOf, isSubsetted, stampOf, type Resource } from '../../fhir/resource';
import { hasIdentifiers, parseCriteria, readingsOf, unescapeSearchValue } from '../../fhir/search';
import type { Finding, FindingKind } from '../../fhir/wording';
import { hashFacts, nameOf, type Purpose, type ResourceSummary, type SummaryLink } from '../plan/summary';
import type { Run } from '../run/run';
import type { FormatCheck, Target } from '../run/target';
import { subjectsOf, unlinkedSubjectsOf } from '../sources/server/compartment';
import type { Condition, Cursor, SourceEntry, SourcePage } from '../sources/source';
import { addFindings } from '../store/jobs';
import { saveChunk, type Chunk } from '../store/staging';
import { transformOf, type Transform } from '../transform/transform';
import { printBody, type DigestContext } from './bodies';
import { ReleaseFit } from './release-fit';

const CHUNK_ENTRIES = 200;
const CHUNK_BYTES = 1_000_000;

interface PageContext {
  purpose: Purpose;
  findings: Finding[];
  transform?: Transform;
  definitions: Definitions;
  siblings: EntryTypes;
  checkFormat?: FormatCheck;
  digestContext?: DigestContext;
}

/** Cleans, transforms and validates what a source yields, and stores it in chunks: summaries for planning, bodies for writing. */
export class Stager {
  readonly fit = new ReleaseFit();
  private chunk = emptyChunk();
  private bytes = 0;
  private saving = Promise.resolve();

  constructor(
    private readonly run: Run,
    private readonly target: Target,
    /** The number of the next chunk. */
    private index = 0,
  ) {}

  /** Gives a summary of each entry. One that a transform leaves out has no links, and is not stored. */
  async add(
    { entries, findings, losses = [], asked = [], siblings }: SourcePage,
    purpose: Purpose,
  ): Promise<ResourceSummary[]> {
    const added: ResourceSummary[] = [];
    const { recipe, servers } = this.run.job;
    const target = servers?.target;
    const context = {
      purpose,
      findings: [...findings],
      transform: recipe.transforms.length > 0 ? transformOf(recipe.transforms) : undefined,
      definitions: await this.run.definitions(),
      siblings: siblings ?? entryTypesOf(entries),
      digestContext: target && purpose !== 'witness' ? { hash: await this.run.hash(), target } : undefined,
      checkFormat: await this.target.formatCheck?.(this.run),
    };
    for (const loss of losses) this.chunk.losses.push(loss);
    for (const address of asked) this.chunk.asked.push(address);
    for (const entry of entries) {
      this.run.signal.throwIfAborted();
      added.push(this.stage(entry, context));
      if (this.chunk.summaries.length >= CHUNK_ENTRIES || this.bytes >= CHUNK_BYTES) await this.beginSaving();
    }
    await addFindings(this.run.store, this.run.job.id, 'collect', context.findings);
    return added;
  }

  /** A cursor is stored with the chunk that this ends. */
  async flush(cursor?: Cursor): Promise<void> {
    this.chunk.cursor ??= cursor;
    await this.beginSaving();
    await this.saving;
  }

  /** The next chunk is made while this one goes to disk. */
  private async beginSaving(): Promise<void> {
    const { summaries, losses, asked, cursor } = this.chunk;
    if (summaries.length + losses.length + asked.length === 0 && !cursor) return;
    await this.saving;
    const saved = saveChunk(this.run.store, this.run.job.id, this.index++, this.chunk);
    // A pause may have begun another save meanwhile, whose failure must be heard too.
    this.saving = Promise.all([this.saving, saved]).then(() => {});
    // Whoever awaits the saves next hears of a failure.
    this.saving.catch(() => {});
    this.chunk = emptyChunk();
    this.bytes = 0;
  }

  private stage(entry: SourceEntry, context: PageContext): ResourceSummary {
    const { purpose, findings, transform, definitions, siblings, checkFormat, digestContext } = context;
    const { resource: given, id, otherId, fullUrl, origin, position } = entry;
    const stamp = stampOf(given);
    const emptied = cleanResource(given);
    // The digest and the match keys tell whether the source still means the same resource, so transforms come after.
    const summary: ResourceSummary = {
      type: given.resourceType,
      id,
      otherId,
      fullUrl,
      origin,
      position,
      purpose,
      stamp,
      digest: digestOfContent(given),
      matchKeys: matchKeysOf(given),
      condition: entry.condition && checkCondition(entry.condition, given),
      topic: origin && hashFacts(given),
      bytes: 0,
      identifiers: [],
      links: [],
      body: { chunk: this.index, slot: this.chunk.summaries.length },
    };
    const tell = (kind: FindingKind, detail: string): void =>
      void findings.push({ kind, subject: nameOf(summary), detail });
    const { resource, warnings = [] } = transform?.(given, definitions) ?? { resource: given };
    if (resource && emptied.length > 0)
      tell('notice', `Empty values, which FHIR forbids, are removed: ${emptied.join(', ')}.`);
    for (const warning of warnings) tell('warning', warning);
    if (!resource) {
      tell('notice', 'A transform leaves it out, so references to it do not resolve.');
      // Without these, a reference to it could resolve to another file's resource of the same id.
      for (const name of new Set([id, otherId, fullUrl && idInUrl(fullUrl)]))
        if (origin && name) this.chunk.losses.push({ origin, type: summary.type, id: name });
      return summary;
    }
    if (otherId) tell('warning', `Its PUT gives it the id ${otherId}. References to either id lead to it.`);
    if (isSubsetted(resource)) tell('warning', 'It is tagged SUBSETTED: its server sent only a part of it.');

    const altered = transform && digestOfContent(resource);
    const places = walk(definitions, resource);
    const { json, body, links } = printBody(places, digestContext);
    Object.assign(summary, describeLinks(entry, resource, places, links), {
      altered: altered === summary.digest ? undefined : altered,
      bytes: json.length,
      identifiers: identifiersOf(resource),
      dates: dateSpanOf(places),
      problems: summariseProblems(findProblems(definitions, places, siblings)),
      unwritable: checkFormat?.(resource),
    } satisfies Partial<ResourceSummary>);
    if (origin) this.fit.note(summary, json);
    this.chunk.summaries.push(summary);
    this.chunk.bodies.push(purpose === 'witness' ? '' : body);
    this.bytes += json.length;
    return summary;
  }
}

/** What planning needs to know of where a resource leads, and whom it is about. */
function describeLinks(
  entry: SourceEntry,
  resource: Resource,
  places: Place[],
  links: Link[],
): Partial<ResourceSummary> {
  const { id, fullUrl, origin, aliases = [] } = entry;
  const facts: Partial<ResourceSummary> = { links: links.map((link) => withoutAlias(link, entry)) };
  const patients = origin ? [] : links.filter(({ text }) => text.includes('Patient/'));
  if (patients.length > 0 && resource.resourceType === 'Provenance')
    facts.about = objectsIn(resource.target).flatMap(({ reference }) => textIn(reference)?.trim() ?? []);
  else if (patients.length > 1) facts.about = subjectsOf(resource);
  const url = textIn(resource.url);
  if (url !== undefined && !url.startsWith('http') && url !== `${resource.resourceType}/${id}`)
    facts.canonical = url;
  const bases = [parseRestReference(fullUrl)?.base ?? [], aliases].flat();
  const subjects = origin ? [] : unlinkedSubjectsOf(resource, bases);
  if (subjects.length > 0) facts.subjects = subjects;
  const outside = findOutsideUrls(places, bases).filter(
    (link) => /^https?:/i.test(link) && URL.canParse(link),
  );
  if (outside.length > 0) facts.hosts = outside.map((link) => new URL(link).host);
  return facts;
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

/** The source's ids mean nothing on the target, and these modifiers ask for what a resource does not show. */
const UNCHECKABLE = /(^|[.:])_id$|:(not|not-in|in|missing|above|below)$/;

/** Holds a condition against its own entry, which also shows whether a `+` in it stands for itself. */
function checkCondition(condition: Condition, resource: Resource): Condition {
  const query = readingsOf(condition.query).find((reading) => meets(resource, reading));
  return { ...condition, query: query ?? condition.query, isMet: query !== undefined };
}

/** Ferry has no definitions of search parameters, so any but `identifier` is met by a value anywhere in the
 * resource. A chain asks about another resource, and counts as met. */
function meets(resource: Resource, query: string): boolean {
  const { identifiers, others } = parseCriteria(query);
  const held = others.length > 0 ? valuesIn(resource) : [];
  const isHeld = (value: string): boolean => {
    const wanted = unescapeSearchValue(value.replace(/^.*(?<!\\)\||^eq(?=\d)/s, '')).toLowerCase();
    return wanted !== '' && held.some((text) => text.startsWith(wanted) || text.endsWith(`/${wanted}`));
  };
  return (
    hasIdentifiers(identifiersOf(resource), identifiers) &&
    others.every(([name, values]) => !UNCHECKABLE.test(name) && (name.includes('.') || values.some(isHeld)))
  );
}

function valuesIn(value: Json | undefined): string[] {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).flatMap(valuesIn);
  return [(spellingOf(value) ?? String(value)).toLowerCase()];
}

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/u;
/** A shorter text turns up inside any name, so it counts only as a word of its own. */
const MIN_LENGTH = 3;

/** Whether the name of an entry's file gives away its id or its patient, as Synthea's names do. */
export function hasTellingName({ id, fullUrl, origin, resource }: SourceEntry): boolean {
  // A job keeps the name of a zip, and not those inside it.
  const name = plain(origin?.name.replace(/(?<=\.zip)\/.*/is, '') ?? '');
  const isTold = (secret: string | undefined): boolean =>
    !!secret && (secret.length < MIN_LENGTH ? name.split(BETWEEN_WORDS) : name).includes(plain(secret));
  if (isTold(id) || isTold(fullUrl?.split(/[:/]/).at(-1))) return true;
  if (resource.resourceType !== 'Patient') return false;
  const names = objectsIn(resource.name).flatMap(({ family = '', given = '', text = '' }) =>
    textsIn([family, given, text].flat()),
  );
  return [
    ...textsIn(objectsIn(resource.identifier).map(({ value = '' }) => value)),
    ...names.flatMap((own) => plain(own).split(BETWEEN_WORDS)),
  ].some(isTold);
}

function plain(text: string): string {
  return text.normalize().toLowerCase();
}
