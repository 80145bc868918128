import { FerryError } from '../../client/errors';
import type { Definitions } from '../../fhir/model/definitions';
import type { Finding } from '../../fhir/wording';
import { describeSkipped } from './files/by-products';
import { openFile, type PlainFile } from './files/containers';
import type { Content } from './files/content';
import { readDocuments } from './files/documents';
import type { Encoding } from './files/encoding';
import { FileReader } from './files/file-reader';
import { formatOf } from './files/format';
import { splitJson } from './files/json/split';
import { Origins } from './files/origins';
import { joinEmptyPages, Pages } from './files/pages';
import type { Part } from './files/parts';
import { survey } from './files/survey';
import { toText, toUtf8 } from './files/transcode';
import type { Source, SourcePage } from './source';

export interface InputFile {
  name: string;
  content: Blob;
}

export interface FileOptions {
  /** The model by which XML is read. */
  definitions: Definitions;
  /** Whether a document or message is one Bundle resource, and not its entries. */
  keepsDocumentsWhole: boolean;
  signal: AbortSignal;
}

const MAX_CAUSES = 20;

/** Files dropped together. What is broken is named and the rest is read; if there is no rest, reading fails. */
export class FileSource implements Source {
  private readonly origins = new Origins();
  /** Of the files so far, by their digest. */
  private readonly names = new Map<string, string>();
  private hasReadFhir = false;

  constructor(
    private readonly files: InputFile[],
    private readonly options: FileOptions,
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const causes: Finding[] = [];
    for await (const page of joinEmptyPages(this.readFiles())) {
      this.hasReadFhir ||= page.entries.length > 0;
      if (!this.hasReadFhir) causes.push(...page.findings.filter(({ kind }) => kind !== 'notice'));
      yield page;
    }
    if (!this.hasReadFhir) throw new FerryError(describeFailure(causes));
  }

  private async *readFiles(): AsyncGenerator<SourcePage> {
    for (const { name, content } of this.files.toSorted((a, b) => a.name.localeCompare(b.name))) {
      for await (const file of openFile(name, content, this.options.signal)) {
        const pages = new Pages(file.name);
        try {
          if ('cause' in file) pages.loseFile(file.cause);
          else yield* this.readFile(file, pages);
        } catch (error) {
          if (!(error instanceof FerryError)) throw error;
          pages.loseFile(error.message);
        }
        pages.countUnlisted();
        yield* pages.take();
      }
    }
  }

  private async *readFile(file: PlainFile, pages: Pages): AsyncGenerator<SourcePage> {
    const { name, content, storesBundlesWhole } = file;
    const { definitions, keepsDocumentsWhole } = this.options;
    const format = formatOf(name, content.head, (type) => definitions.isResourceType(type));
    if (typeof format === 'object') return pages.noteFile('skipped', describeSkipped(format.byProduct));

    const { digest, encoding } = await survey(content);
    if (!encoding.name.startsWith('utf-')) {
      pages.noteFile(
        'notice',
        `It is not UTF-8, and is read as ${encoding.name.replace('windows', 'Windows')}. Check the accented letters.`,
      );
    }
    const origin = { ...this.origins.create(name, digest), ...(format === 'xml' && { isXml: true }) };
    if (content.cut) {
      pages.noteFile('unreadable', `${content.cut} What comes before is read, and the rest is lost.`);
      pages.loseRest(origin);
    }
    const twin = this.names.get(digest);
    if (twin && content.head.length > 0)
      pages.noteFile(
        'warning',
        `It has the same content as ${twin}. Any entry without an id or fullUrl is copied from both.`,
      );
    else this.names.set(digest, name);
    const reader = new FileReader(origin, { keepsDocumentsWhole, storesBundlesWhole }, pages, this.origins);
    yield* reader.read(readDocuments(await this.splitter(content, format, encoding)));
    this.hasReadFhir ||= reader.hasReadFhir;
  }

  private async splitter(
    content: Content,
    format: 'json' | 'xml',
    encoding: Encoding,
  ): Promise<() => AsyncGenerator<Part>> {
    if (format === 'json') return () => splitJson(toUtf8(content.read(), encoding), encoding);
    const { splitXml } = await import('./files/xml');
    return () => splitXml(toText(content.read(), encoding), this.options.definitions, encoding);
  }
}

function describeFailure(findings: Finding[]): string {
  const isFault = ({ kind }: Finding): number => Number(kind !== 'skipped');
  // A thousand empty files must not hide the one archive that was refused.
  const firsts = new Set(new Map(findings.toReversed().map((finding) => [finding.detail, finding])).values());
  const causes = findings
    .toSorted((a, b) => isFault(b) - isFault(a) || Number(firsts.has(b)) - Number(firsts.has(a)))
    .slice(0, MAX_CAUSES)
    .map(({ subject, detail }) => `${subject} cannot be read as FHIR. ${detail}`);
  const rest = findings.length - causes.length;
  return [...causes, ...(rest > 0 ? [`There are ${rest.toLocaleString('en')} more.`] : [])].join('\n');
}
