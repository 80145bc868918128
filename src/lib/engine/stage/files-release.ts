// Which release a job's files are read as, where no server says, and what is said of files that have another.
import { FerryError } from '../../client/errors';
import { canMix, LIKELIEST_FIRST, RELEASES, type Release } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { FilesRelease } from '../job/facts';
import { at } from '../plan/collections';
import { requireDefinitions } from '../run/environment';
import type { Run } from '../run/run';
import { Expansion, inReadingOrder, openFile, type PlainFile } from '../sources/files/containers';
import { fileSource } from '../sources/files/files';
import { isTurtle } from '../sources/files/format';
import { readManifest } from '../sources/files/manifest';
import type { TurtleFit } from '../sources/files/turtle';
import type { InputFile, SourceEntry, SourcePage } from '../sources/source';
import { findBetterRelease, sampleOf, type ReleaseFit } from './release-fit';

/** Of so many files, the first bytes are looked at. What shows only later has the files read again. */
const FILES_LOOKED_AT = 50;
const MAX_FILES_NAMED = 20;

/**
 * The release that a package among the files states, or else that a sample plainly fits, or else R4. XML cannot be
 * read without knowing it.
 */
export async function findFilesRelease(run: Run, inputs: InputFile[]): Promise<FilesRelease> {
  const [starts, turtles]: [InputFile[], Array<TurtleFit | undefined>] = [[], []];
  for await (const file of plainFilesIn(inputs, run.signal)) {
    const stated = (await readManifest(file))?.releases ?? [];
    const release = LIKELIEST_FIRST.find((one) => stated.includes(one));
    if (release) return { release, basis: 'package' };
    const content = new Blob([file.content.head as Uint8Array<ArrayBuffer>]);
    // The start of a Turtle file cannot be read without the rest.
    if (isTurtle(file.content.head))
      turtles.push(await (await import('../sources/files/turtle')).fitOfTurtle(file));
    else starts.push({ name: file.name, content });
    if (starts.length + turtles.length >= FILES_LOOKED_AT) break;
  }
  const entries = await readAsR4(run, starts);
  const better = await findBetterRelease(sampleOf(entries), 'R4');
  return better ? { release: better.release, basis: 'fit' } : releaseOfTurtle(turtles, entries.length === 0);
}

/**
 * The release that most of the Turtle files fit, and R4 without any. Guides of R4 are published in R5's form too, so
 * the form only breaks a tie.
 */
function releaseOfTurtle(fits: Array<TurtleFit | undefined>, isAllTurtle: boolean): FilesRelease {
  const countOf = (release: Release): number => fits.filter((fit) => fit?.releases.includes(release)).length;
  const most = Math.max(...RELEASES.map(countOf));
  const best = LIKELIEST_FIRST.filter((release) => countOf(release) === most);
  const forms = new Set(fits.flatMap((fit) => fit?.form ?? []));
  const isR5 = isAllTurtle && best.includes('R5') && forms.has('R5') && !forms.has('R4');
  if (isR5 && best.length > 1) return { release: 'R5', basis: 'form' };
  return best.includes('R4') ? { release: 'R4', basis: 'default' } : { release: at(best, 0), basis: 'fit' };
}

async function* plainFilesIn(inputs: InputFile[], signal: AbortSignal): AsyncGenerator<PlainFile> {
  for (const input of inReadingOrder(inputs))
    for await (const file of openFile(input, new Expansion(input.content, signal)))
      if (!('error' in file)) yield file;
}

/** Reads the files' first bytes. The readers give the entries before the cut. */
async function readAsR4({ remedies, signal }: Run, files: InputFile[]): Promise<SourceEntry[]> {
  const options = {
    definitions: await requireDefinitions('R4'),
    keepsDocumentsWhole: false,
    remedies,
    signal,
  };
  const pages: SourceEntry[][] = [];
  try {
    for await (const page of fileSource(files, options).read([], [])) pages.push(page.entries);
  } catch (error) {
    // Reading the whole files will say what is wrong with them.
    if (!(error instanceof FerryError)) throw error;
  }
  return pages.flat();
}

/** Tells of files that plainly have another release than they are read as. */
export class ReleaseWarnings {
  private readonly named = new Set<string>();

  constructor(private readonly run: Run) {}

  /** A server refuses what does not fit, but a download takes anything. So there each file is tried by itself. */
  async inPage({ entries }: SourcePage): Promise<Finding[]> {
    const { job, release, remedies } = this.run;
    const origin = entries[0]?.origin;
    if (job.target !== '' || !origin || origin.package) return [];
    if (this.named.has(origin.name) || this.named.size >= MAX_FILES_NAMED) return [];
    const better = await findBetterRelease(sampleOf(entries), release);
    // One file is a small sample, and sloppy JSON may have an older release's shapes. Such JSON is kept as it is.
    if (!better || (better.breaksValidResource && !origin.isXml)) return [];
    const more =
      this.named.add(origin.name).size < MAX_FILES_NAMED ? '' : ' Further such files are not named.';
    const detail = `It looks ${better.looks} A download has one release, and this file may come out garbled. Give each release's files a download of their own. ${remedies['choose-release']}${more}`;
    return [{ kind: 'warning', subject: origin.name, detail }];
  }

  /**
   * Tries a sample of all that was staged. `instead` is the release to read the files with once more, if R4 was only
   * assumed.
   */
  async inAll(fit: ReleaseFit): Promise<{ findings: Finding[]; instead?: FilesRelease }> {
    const { job, release, remedies } = this.run;
    const isDownload = job.target === '';
    const better = await fit.compareWith(
      release,
      RELEASES.filter((other) => isDownload || !canMix(other, release)),
    );
    if (!better) return { findings: [] };
    if (job.filesRelease?.basis === 'default')
      return { findings: [], instead: { release: better.release, basis: 'fit' } };
    const remedy = isDownload
      ? `, and they may come out garbled. ${remedies['choose-release']}`
      : ', so choose a target of their release.';
    const detail = `They look ${better.looks} Ferry does not convert between releases${remedy}`;
    return { findings: [{ kind: 'warning', subject: 'The files', detail }] };
  }
}
