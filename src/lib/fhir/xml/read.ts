import type { SaxesTagNS } from 'saxes';
import { detach } from '../detach';
import type { JsonObject } from '../json';
import type { Definitions } from '../model/definitions';
import { isResourceName, type Resource } from '../resource';
import { shorten } from '../wording';
import { idsIn, type XmlElement } from './element';
import { errorAt, XmlError } from './error';
import { FHIR_NAMESPACE } from './syntax';
import { JsonConverter } from './to-json';
import { TreeBuilder } from './tree-builder';

/** An entry that JSON cannot hold tells why, and the ids that it shows. */
export type XmlEntry = { line: number } & ({ entry: JsonObject } | { error: string; ids: string[] });

export interface XmlReaderOptions {
  /** The entries of a root Bundle are handed out by `take` as they close, and are not kept. */
  splitsEntries?: boolean;
  /** The most characters of one such entry, or of the root without them. */
  maxPartLength?: number;
}

/** Reads one document of FHIR XML, in chunks of any size. */
export class XmlReader {
  private readonly converter: JsonConverter;
  private readonly builder: TreeBuilder;
  private entries: XmlEntry[] = [];
  private failure: XmlError | undefined;
  private glimpse: { children: number; resource: Resource } | undefined;

  constructor(
    private readonly definitions: Definitions,
    { splitsEntries = false, maxPartLength = Infinity }: XmlReaderOptions = {},
  ) {
    this.converter = new JsonConverter(definitions);
    this.builder = new TreeBuilder({
      maxPartLength,
      checkRoot: (tag, root) => this.checkRoot(tag, root),
      onEntry: splitsEntries ? (entry) => this.entries.push(this.convertEntry(entry)) : undefined,
    });
  }

  /** Throws when the document is not well-formed, not FHIR, or beyond a limit. */
  write(text: string): void {
    this.untilFailure(() => this.builder.write(text));
  }

  /** The entries that closed since the last call, also after a failure. */
  take(): XmlEntry[] {
    const { entries } = this;
    this.entries = [];
    return entries;
  }

  /** As far as it is read, without split entries. What JSON cannot hold is left for `end` to refuse. */
  get root(): Resource | undefined {
    const { root } = this.builder;
    if (root && this.glimpse?.children !== root.children.length)
      this.glimpse = { children: root.children.length, resource: this.convertSoundPart(root) };
    return this.glimpse?.resource;
  }

  /** Throws when the document is cut off, or JSON cannot hold its root. */
  end(): Resource {
    return this.untilFailure(() => this.converter.resource(this.builder.end()));
  }

  /** The tokenizer cannot go on from an error, so every later call gets the same one. */
  private untilFailure<T>(step: () => T): T {
    if (this.failure) throw this.failure;
    try {
      return step();
    } catch (error) {
      if (error instanceof XmlError) this.failure = error;
      throw error;
    }
  }

  private checkRoot({ uri }: SaxesTagNS, root: XmlElement): void {
    const isFhir =
      uri === FHIR_NAMESPACE
        ? isResourceName(root.name)
        : uri === '' && this.definitions.isResourceType(root.name);
    const namespace = uri === '' ? '' : `, in the namespace "${shorten(uri)}"`;
    if (!isFhir)
      throw errorAt(root, `It is XML, but not FHIR: its root is <${shorten(root.name)}>${namespace}`);
  }

  private convertEntry(element: XmlElement): XmlEntry {
    const { line } = element;
    const entry = attempt(() => this.converter.entry(element));
    return entry instanceof XmlError
      ? { line, error: detach(entry.message), ids: idsIn(element) }
      : { line, entry };
  }

  private convertSoundPart({ name, line, column, children }: XmlElement): Resource {
    const convert = (some: XmlElement[]): Resource | XmlError =>
      attempt(() => this.converter.resource({ name, line, column, children: some }));
    const resource = convert(children.filter((child) => !(convert([child]) instanceof XmlError)));
    return resource instanceof XmlError ? { resourceType: name } : resource;
  }
}

export function parseXml(definitions: Definitions, text: string): Resource {
  const reader = new XmlReader(definitions);
  reader.write(text);
  return reader.end();
}

function attempt<T>(step: () => T): T | XmlError {
  try {
    return step();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}
