import { objectIn, objectsIn, textIn } from '../../../fhir/json';
import { addressOf, type Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { MAX_FAULTS_LISTED } from '../files/limits';
import { pageOf, quoteOutcome } from '../findings';
import type { Intake } from '../intake';
import type { SourcePage } from '../source';
import { readLines } from './lines';
import type { ExportFile } from './manifest';

const DELETED = 'The source has deleted it. Ferry deletes nothing, so any earlier copy stays on the target.';

/** Reads one downloaded file of an export. */
export class ExportFileReader {
  private lines = 0;
  private headers = 0;
  private faults = 0;

  constructor(
    private readonly intake: Intake,
    private readonly file: ExportFile,
    private readonly name: string,
  ) {}

  /** Says whether the limit has cut the file. */
  async *read(content: Blob): AsyncGenerator<SourcePage, boolean> {
    for await (const lines of readLines(content)) {
      const page = pageOf();
      for (const line of lines) {
        if (this.file.holds === 'resources' && this.intake.isFull) {
          yield page;
          return true;
        }
        this.lines++;
        const fault = line.resource ? this.add(line.resource, page) : line.fault;
        if (fault !== undefined && ++this.faults <= MAX_FAULTS_LISTED)
          page.findings.push({
            kind: 'unreadable',
            subject: `${this.name}, line ${line.number}`,
            detail: fault,
          });
      }
      yield page;
    }
    yield pageOf(...this.sumUp());
    return false;
  }

  /** Says why not, if it cannot. */
  private add(resource: Resource, { entries, findings }: SourcePage): string | undefined {
    const { intake, file, name } = this;
    const { resourceType } = resource;
    const address = addressOf(resource);
    if (resourceType === 'OperationOutcome' && (file.holds !== 'resources' || file.type !== resourceType))
      findings.push(...intake.unsaid([quoteOutcome(name, resource)]));
    else if (file.holds === 'deletions' && resourceType === 'Bundle') {
      for (const { request } of objectsIn(resource.entry))
        findings.push({ kind: 'warning', subject: textIn(objectIn(request).url) ?? name, detail: DELETED });
    } else if (file.holds !== 'resources')
      return `A ${resourceType} has no place among the export's ${file.holds}.`;
    else if (file.hasHeaders && isHeader(resource)) this.headers++;
    else if (resourceType === 'Binary' && (file.type ?? resourceType) !== resourceType)
      return `It is a Binary, where the manifest says ${file.type}. The source may have wrapped the file in it.`;
    else if (intake.isExcluded(resourceType)) return undefined;
    else if (address === undefined) return `The source sent a ${resourceType} without an id.`;
    else if (intake.admit(address)) entries.push(...intake.take(address, resource));
    return undefined;
  }

  private sumUp(): Finding[] {
    const { name: subject, lines, headers, faults } = this;
    const { count = lines } = this.file;
    const findings: Finding[] = [];
    if (faults > MAX_FAULTS_LISTED)
      findings.push({
        kind: 'unreadable',
        subject,
        detail: `${faults - MAX_FAULTS_LISTED} more lines could not be read.`,
      });
    // Bulk Data leaves open whether headers count.
    if (count !== lines && count !== lines - headers) {
      const detail = `The manifest counts ${count} in it, but it holds ${lines}.`;
      findings.push({ kind: lines < count ? 'unreadable' : 'warning', subject, detail });
    }
    return findings;
  }
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#bulk-data-output-file-organization */
function isHeader({ resourceType, parameter }: Resource): boolean {
  return resourceType === 'Parameters' && objectsIn(parameter).some(({ name }) => name === 'header');
}
