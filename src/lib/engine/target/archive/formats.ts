import { printJson, type Json, type JsonObject } from '../../../fhir/json';
import { withId } from '../../../fhir/resource';
import { XmlError } from '../../../fhir/xml/syntax';
import type { Packing } from '../../plan/plan';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import type { FormatCheck } from '../../run/target';
import type { Rewritten } from '../../stage/bodies';

/** The text of a file, a piece at a time. */
export interface Format {
  start: string;
  print(rewritten: Omit<Rewritten, 'verifyDigest'>, packing: Packing): string;
  separator: string;
  end: string;
}

const NDJSON: Format = {
  start: '',
  print: ({ printable }, { id }) => printJson(printable(id)),
  separator: '\n',
  end: '\n',
};

const JSON_BUNDLE: Format = {
  start: '{"resourceType":"Bundle","type":"transaction","entry":[\n',
  print: ({ printable, type }, packing) => printJson(entryOf(type, printable(packing.id), packing)),
  separator: ',\n',
  end: '\n]}\n',
};

export async function formatOf(run: Run, { layout, format }: ZipTargetSpec): Promise<Format> {
  if (format === 'json') return layout === 'ndjson' ? NDJSON : JSON_BUNDLE;
  const [{ printXmlEntry }, definitions] = [await import('../../../fhir/xml/print'), await run.definitions()];
  return {
    start:
      '<?xml version="1.0" encoding="UTF-8"?>\n<Bundle xmlns="http://hl7.org/fhir"><type value="transaction"/>\n',
    print: ({ resource, type }, packing) =>
      printXmlEntry(definitions, entryOf(type, withId(resource(), packing.id), packing)),
    separator: '\n',
    end: '\n</Bundle>\n',
  };
}

/** What XML cannot hold has to be known in the preview, so that nothing is left referring to it. */
export async function formatCheckFor(run: Run, download: ZipTargetSpec): Promise<FormatCheck | undefined> {
  if (download.format !== 'xml') return undefined;
  const { print } = await formatOf(run, download);
  return (resource) => {
    try {
      const whole = { type: resource.resourceType, resource: () => resource, printable: () => resource };
      return void print(whole, { fullUrl: 'urn:uuid:0' });
    } catch (error) {
      if (error instanceof XmlError) return `XML cannot hold it, though JSON can. ${error.message}`;
      throw error;
    }
  };
}

function entryOf(type: string, resource: Json, { fullUrl, id, ifNoneExist }: Packing): JsonObject {
  const request =
    id === undefined
      ? { method: 'POST', url: type, ...(ifNoneExist && { ifNoneExist }) }
      : { method: 'PUT', url: `${type}/${id}` };
  return { fullUrl, resource, request };
}
