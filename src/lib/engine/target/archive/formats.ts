import { printJson, type JsonObject } from '../../../fhir/json';
import type { Resource } from '../../../fhir/resource';
import { XmlError } from '../../../fhir/xml/error';
import type { Download } from '../../job/job';
import type { Run } from '../../run/run';
import type { Packing } from './packing';

/** The text of a file, a piece at a time. */
export interface Format {
  start: string;
  print(resource: Resource, packing: Packing): string;
  separator: string;
  end: string;
}

/** Says why a resource cannot be written, if it cannot. */
export type FormatCheck = (resource: Resource) => string | undefined;

const NDJSON: Format = {
  start: '',
  print: (resource, { id }) => printJson(withId(resource, id)),
  separator: '\n',
  end: '\n',
};

const JSON_BUNDLE: Format = {
  start: '{"resourceType":"Bundle","type":"transaction","entry":[\n',
  print: (resource, packing) => printJson(entryOf(resource, packing)),
  separator: ',\n',
  end: '\n]}\n',
};

export async function formatOf(run: Run, { layout, format }: Download): Promise<Format> {
  if (format === 'json') return layout === 'ndjson' ? NDJSON : JSON_BUNDLE;
  const [{ printXmlEntry }, definitions] = [await import('../../../fhir/xml/print'), await run.definitions()];
  return {
    start:
      '<?xml version="1.0" encoding="UTF-8"?>\n<Bundle xmlns="http://hl7.org/fhir"><type value="transaction"/>\n',
    print: (resource, packing) => printXmlEntry(definitions, entryOf(resource, packing)),
    separator: '\n',
    end: '\n</Bundle>\n',
  };
}

/** What XML cannot hold has to be known in the preview, so that nothing is left referring to it. */
export async function formatCheckFor(run: Run): Promise<FormatCheck | undefined> {
  const { download } = run.job;
  if (download?.format !== 'xml') return undefined;
  const { print } = await formatOf(run, download);
  return (resource) => {
    try {
      return void print(resource, { fullUrl: 'urn:uuid:0' });
    } catch (error) {
      if (error instanceof XmlError) return `XML cannot hold it, though JSON can. ${error.message}`;
      throw error;
    }
  };
}

function entryOf(resource: Resource, { fullUrl, id, ifNoneExist }: Packing): JsonObject {
  const { resourceType: type } = resource;
  const request =
    id === undefined
      ? { method: 'POST', url: type, ...(ifNoneExist && { ifNoneExist }) }
      : { method: 'PUT', url: `${type}/${id}` };
  return { fullUrl, resource: withId(resource, id), request };
}

function withId({ resourceType, ...elements }: Resource, id: string | undefined): Resource {
  return { resourceType, ...(id !== undefined && { id }), ...elements };
}
