import { FerryError } from '../client/errors';
import { digestOf } from '../fhir/digest';
import type { Finding } from '../fhir/finding';
import type { Definitions } from '../fhir/model/definitions';
import { unpack } from './bundle';
import { decodeJson, MAX_FILE_BYTES, readBytes } from './decode';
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

/** Files dropped together. A bad one is named and the rest are read; if all are bad, reading fails. */
export class FileSource implements Source {
  private readonly twins = new Map<string, number>();

  constructor(
    private readonly files: InputFile[],
    private readonly options: FileOptions,
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const unreadable: Finding[] = [];
    for (const file of [...this.files].sort((a, b) => a.name.localeCompare(b.name))) {
      try {
        yield await this.readFile(file);
      } catch (error) {
        if (!(error instanceof FerryError)) throw error;
        unreadable.push({ kind: 'unreadable', subject: file.name, detail: error.message });
      }
    }
    if (unreadable.length === this.files.length) {
      const causes = unreadable.map(({ subject, detail }) => `${subject} cannot be read as FHIR. ${detail}`);
      throw new FerryError(causes.join('\n'));
    }
    yield { entries: [], findings: unreadable };
  }

  private async readFile({ name, content }: InputFile): Promise<SourcePage> {
    if (content.size > MAX_FILE_BYTES) {
      throw new FerryError(`It is larger than ${MAX_FILE_BYTES / 1e6} MB. Split it into smaller bundles.`);
    }
    const bytes = await readBytes(content);
    const document = decodeJson(bytes);
    const digest = digestOf(bytes);
    const earlierTwins = this.twins.get(digest) ?? 0;
    this.twins.set(digest, earlierTwins + 1);
    return unpack(document, { name, digest: `${digest}.${earlierTwins}` });
  }
}
