import { printParseErrorCode } from 'jsonc-parser';
import { FerryError } from '../client/errors';
import type { Remedies } from '../client/remedies';
import { requireDefinitions, type Environment } from '../engine/run/environment';
import { readBytes, unicodeFormOf } from '../engine/sources/files/content';
import { fileSource } from '../engine/sources/files/files';
import { containerOf } from '../engine/sources/files/format';
import type { InputFile } from '../engine/sources/source';
import { parseText } from '../engine/stage/bodies';
import { printJson, type Json } from '../fhir/json';
import type { EntryTypes } from '../fhir/model/check-values';
import { walk, type Definitions, type Step } from '../fhir/model/definitions';
import { findProblems, type Problem } from '../fhir/model/validate';
import type { Release } from '../fhir/resource';
import { findSyntaxError, spotFinder, syntaxErrorsIn, type Spot } from './json-spots';

/** Beyond this a text field is too slow to type in. */
const MAX_EDITABLE_LENGTH = 2_000_000;
const MAX_INSPECTED_BYTES = 50_000_000;
const MAX_LISTED = 500;
const PASTED = 'The text';

/** A newer inspection ends the reading of files that nobody waits for any more. */
let reading: AbortController | undefined;

/** `where` names the file, and the line or item in it. */
type Location = { where?: string; spot?: Spot };

export interface Inspection {
  release: Release;
  /** How many resources the input has, with contained and bundled ones. */
  resources: number;
  /** Whether the text is one document of JSON, which can be indented. */
  isJson?: boolean;
  errors: number;
  warnings: number;
  /** The first few hundred, in the order of the text. */
  problems: Array<Problem & Location>;
}

interface Inspector {
  readEditable: typeof readEditable;
  indent: typeof indent;
  inspect(input: string | InputFile[], release: Release): Promise<Inspection>;
  inspectResource: typeof inspectResource;
}

export function inspector({ remedies }: Pick<Environment, 'remedies'>): Inspector {
  return {
    readEditable,
    indent,
    inspect: (input, release) => inspect(input, release, remedies),
    inspectResource,
  };
}

/** A file's text, if a text field can hold it: it is short, no archive, and in Unicode. */
async function readEditable(file: Blob): Promise<string | undefined> {
  const text = await readText(file);
  if (!text?.trim() || text.length > MAX_EDITABLE_LENGTH) return undefined;
  // A text field holds line ends as \n, and the places of problems have to agree with it.
  return text.replace(/\r\n?/g, '\n');
}

function indent(text: string): string {
  return printJson(parseText(withoutMark(text)), 2);
}

/** Validates all that a transfer can read, as it is written. Nothing is stored or sent. */
async function inspect(
  input: string | InputFile[],
  release: Release,
  remedies: Remedies,
): Promise<Inspection> {
  if (typeof input === 'string') {
    if (isOneDocument(input)) return inspectResource(input, release);
    // A selection easily takes in a blank line, and none may come before an XML declaration.
    const content = new Blob([/^\s*<\?xml/.test(input) ? input.trimStart() : input]);
    return inspectFiles([{ name: PASTED, content }], release, remedies, withoutMark(input));
  }
  if (input.reduce((sum, { content }) => sum + content.size, 0) > MAX_INSPECTED_BYTES)
    throw new FerryError(
      `That is more than ${MAX_INSPECTED_BYTES / 1e6} MB. The preview of a transfer validates any amount.`,
    );
  const [first, ...others] = input;
  const text = first && others.length === 0 ? await readText(first.content) : undefined;
  return text && isOneDocument(text)
    ? inspectResource(text, release)
    : inspectFiles(input, release, remedies);
}

/** Validates one resource or bundle in JSON, and finds each problem's place in the text. */
async function inspectResource(input: string, release: Release, siblings?: EntryTypes): Promise<Inspection> {
  const [text, inspection] = [withoutMark(input), newInspection(release)];
  let document: Json;
  try {
    document = parseText(text);
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    const spot = findSyntaxError(text, error.cause);
    addProblem(inspection, { severity: 'error', path: '', message: error.message }, () => ({ spot }));
    return inspection;
  }
  const findSpot = spotFinder(text);
  const definitions = await requireDefinitions(release);
  validate(inspection, definitions, document, (steps) => ({ spot: findSpot(steps) }), siblings);
  inspection.problems.sort(bySpot);
  return { ...inspection, isJson: true };
}

/** `text` is the content of the one file, if it stands in a text field. */
async function inspectFiles(
  files: InputFile[],
  release: Release,
  remedies: Remedies,
  text?: string,
): Promise<Inspection> {
  const [inspection, definitions] = [newInspection(release), await requireDefinitions(release)];
  const findSpot = text !== undefined && /^\s*[[{]/.test(text) ? spotFinder(text) : undefined;
  const nameOf = (subject: string): string | undefined =>
    text === undefined ? subject : subject.slice(`${PASTED}, `.length) || undefined;
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const whole = { keepsDocumentsWhole: true, storesBundlesWhole: true, withExamples: true };
  const source = fileSource(files, { definitions, ...whole, remedies, signal });
  try {
    for await (const { entries, findings } of source.read([], [])) {
      for (const { kind, subject, detail: message } of findings) {
        const severity = kind === 'unreadable' ? 'error' : 'warning';
        addProblem(inspection, { severity, path: '', message }, () => ({ where: nameOf(subject) }));
      }
      for (const { resource, origin, position } of entries) {
        const { name = '', unit = 'entry' } = origin ?? {};
        const where = nameOf(position === undefined ? name : `${name}, ${unit} ${position}`);
        validate(inspection, definitions, resource, (steps) => ({
          where,
          spot: findSpot?.(steps, unit, position),
        }));
      }
    }
  } catch (error) {
    // A source in which nothing could be read ends by repeating its findings.
    const isListed = error instanceof FerryError && inspection.resources === 0 && inspection.errors > 0;
    if (!isListed) throw error;
  }
  return inspection;
}

/** NDJSON begins with a brace too, and has one at the start of a later line. */
function isOneDocument(text: string): boolean {
  if (!/^\s*\{/.test(text)) return false;
  if (!/\n\{|\}\s*\{/.test(text.trimStart())) return true;
  const errors = syntaxErrorsIn(withoutMark(text));
  const goesOn = errors[0] !== undefined && printParseErrorCode(errors[0].error) === 'EndOfFileExpected';
  return errors.length === 0 || !(goesOn || /\n\{.*"resourceType"/.test(text.trimStart()));
}

function newInspection(release: Release): Inspection {
  return { release, resources: 0, errors: 0, warnings: 0, problems: [] };
}

function validate(
  inspection: Inspection,
  definitions: Definitions,
  document: Json,
  locate: (steps: Step[]) => Location,
  siblings?: EntryTypes,
): void {
  const places = walk(definitions, document);
  inspection.resources += places.filter(({ isResource }) => isResource).length;
  for (const { severity, path, message, steps } of findProblems(definitions, places, siblings))
    addProblem(inspection, { severity, path, message }, () => locate(steps));
}

/** Only what is listed is located, since that takes time. */
function addProblem(inspection: Inspection, problem: Problem, locate: () => Location): void {
  inspection[problem.severity === 'error' ? 'errors' : 'warnings']++;
  if (inspection.problems.length < MAX_LISTED) inspection.problems.push({ ...problem, ...locate() });
}

function bySpot(a: Location, b: Location): number {
  return (a.spot?.start ?? 0) - (b.spot?.start ?? 0);
}

/** Undefined for an archive, and for bytes that are not Unicode. A transfer's readers know what to do with those. */
async function readText(file: Blob): Promise<string | undefined> {
  if (file.size > MAX_INSPECTED_BYTES) return undefined;
  const bytes = await readBytes(file);
  if (containerOf(bytes)) return undefined;
  try {
    // A lenient decoder would put U+FFFD into patients' names.
    return new TextDecoder(unicodeFormOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A pasted byte-order mark becomes a space, so that nothing after it moves. */
function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, ' ');
}
