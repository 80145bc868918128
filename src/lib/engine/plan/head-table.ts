import { IntList, LazyList, Numbering, TextList, TextSet } from '../../compact/compact';
import { needsFinalId } from '../../fhir/links';
import type { Origin } from '../sources/source';
import type { ResourceSummary, SummaryLink } from './head';
import { NONE, PURPOSES, SummaryRow, type Rare } from './head-row';

export type Summaries = LazyList<SummaryRow>;

/** A job's heads in about 250 bytes each. As objects they would take four times that. */
export class SummaryTable {
  readonly types = new Numbering<string>();
  readonly origins = new Numbering<Origin>((origin) => JSON.stringify(origin));
  readonly prefixes = new Numbering<string>();
  readonly details = new TextList();
  readonly rarities = new TextList();
  readonly linkTexts = new TextSet();
  /** For the links of all heads, one head after another, the number of each in `linkTexts`. */
  readonly links = new IntList();
  readonly columns = {
    type: new IntList(),
    origin: new IntList(),
    purpose: new IntList(),
    position: new IntList(),
    bytes: new IntList(),
    chunk: new IntList(),
    slot: new IntList(),
    linksEnd: new IntList(),
    hasOddLinks: new IntList(),
    rare: new IntList(),
  };

  add(summary: ResourceSummary): void {
    const { columns } = this;
    const { id, fullUrl, digest, stamp, identifiers, dates, origin } = summary;
    for (const link of summary.links) this.links.push(this.linkTexts.add(packLink(link)));
    columns.linksEnd.push(this.links.length);
    columns.hasOddLinks.push(Number(summary.links.some(isOdd)));
    columns.type.push(this.types.add(summary.type));
    columns.origin.push(origin ? this.origins.add(origin) : NONE);
    columns.purpose.push(PURPOSES.indexOf(summary.purpose));
    columns.position.push(summary.position ?? NONE);
    columns.bytes.push(summary.bytes);
    columns.chunk.push(summary.body.chunk);
    columns.slot.push(summary.body.slot);
    const rare = rareOf(summary);
    columns.rare.push(rare ? this.rarities.push(JSON.stringify(rare)) : NONE);
    const url = id && fullUrl?.endsWith(id) ? this.prefixes.add(fullUrl.slice(0, -id.length)) : fullUrl;
    this.details.push(
      JSON.stringify([id, url, digest, stamp.version, stamp.updated, identifiers, dates, summary.topic]),
    );
  }

  get summaries(): Summaries {
    return new LazyList(this.details.length, (row) => new SummaryRow(this, row));
  }

  /** By its place in `links`. */
  linkAt(place: number): SummaryLink {
    const packed = this.linkTexts.at(this.links.at(place));
    return packed.startsWith('{') ? (JSON.parse(packed) as SummaryLink) : { kind: 'reference', text: packed };
  }
}

function rareOf(summary: ResourceSummary): Rare | undefined {
  const { otherId, altered, problems, condition, unwritable, matchKeys, about, subjects, canonical, hosts } =
    summary;
  const rare = { otherId, altered, problems, condition, unwritable, about, subjects, canonical, hosts };
  return matchKeys.length > 0 || Object.values(rare).some((value) => value !== undefined)
    ? { ...rare, matchKeys }
    : undefined;
}

function isOdd(link: SummaryLink): boolean {
  return needsFinalId(link) || link.text.includes('/_history/');
}

function packLink(link: SummaryLink): string {
  const { kind, text, isOnPrimitive, resolveAs } = link;
  const isPlain = kind === 'reference' && !isOnPrimitive && resolveAs === undefined && !text.startsWith('{');
  return isPlain ? text : JSON.stringify(link);
}
