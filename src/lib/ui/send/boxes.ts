// The tick boxes, and the recipe that they stand for.
import { dataScopesIn, type DataScope } from '$lib/client/scopes';
import type { Job } from '$lib/engine/job/job';
import type { Recipe, RecipeInput, SelectionSpec, ServerSourceSpec } from '$lib/engine/recipe/recipe';
import { isKindItem } from '$lib/engine/sources/exclusions';
import { kindOf, type Kind } from '$lib/fhir/kinds';
import { recordLine } from '$lib/fhir/search';
import type { RecordTypes } from '$lib/services/explore';

/** `parts` are sent only with what refers to them, and never without this box. */
export type Box = Pick<Kind, 'label' | 'types' | 'category'> & { parts?: string[] };

const NAMED: Box[] = [
  { ...kindOf('MedicationRequest'), parts: ['Medication'] },
  kindOf('AllergyIntolerance'),
  kindOf('Condition'),
  kindOf('Observation', 'laboratory'),
  kindOf('Observation', 'vital-signs'),
  ...['Immunization', 'Procedure', 'Encounter', 'DiagnosticReport', 'DocumentReference', 'CarePlan'].map(
    (type) => kindOf(type),
  ),
];

/** All of a record that no other box names, Observations of other categories too. */
export const REST: Box = { label: 'Everything else', types: ['Observation'] };
export const BOXES = [...NAMED, REST];

/** What a record refers to, and what is no box's to leave out. */
const SHARED = ['Patient', 'Practitioner', 'PractitionerRole', 'Organization', 'Location', 'Binary'];

const RECORD_LINE = /^Patient\/([^/\s]+)\/\$everything(\?_type=[\w,]+)?$/;

export function boxesOf(type: string): Box[] {
  const boxes = BOXES.filter(({ types, parts = [] }) => types.includes(type) || parts.includes(type));
  return boxes.length > 0 || SHARED.includes(type) ? boxes : [REST];
}

export interface Sending {
  source: string;
  patient: string;
  target: string;
  ticked: Box[];
}

type SendingRecipe = RecipeInput & { source: ServerSourceSpec; selection: Pick<SelectionSpec, 'exclude'> };

/** What is unticked is excluded, and not merely not asked for, since a reference would bring it along. */
export function recipeOf({ source, patient, target, ticked }: Sending, known: RecordTypes): SendingRecipe {
  const isTicked = (type: string): boolean => boxesOf(type).some((box) => ticked.includes(box));
  const parts = NAMED.flatMap(({ parts = [] }) => parts);
  const exclude = [...known.all, ...parts].filter((type) => !SHARED.includes(type) && !isTicked(type));
  for (const box of isTicked('Observation') ? boxesOf('Observation') : [])
    if (!ticked.includes(box)) exclude.push(exclusionOf(box));
  // Asked for by type, a record comes without the clinicians and places that only the rest of it names.
  const types = ticked.includes(REST)
    ? ''
    : `?_type=${['Patient', ...known.offered.filter(isTicked)].join(',')}`;
  return {
    source: { url: source, search: [recordLine(patient) + types] },
    selection: { exclude: exclude.length > 0 ? exclude : undefined },
    target: { url: target },
    options: { match: true },
  };
}

export function tickedIn({ selection: { exclude = [] } }: Recipe): Box[] {
  const isExcluded = (box: Box): boolean =>
    box.types.some((type) => exclude.includes(type)) ||
    (box.types.includes('Observation') && exclude.includes(exclusionOf(box)));
  return BOXES.filter((box) => !isExcluded(box));
}

function exclusionOf({ category }: Box): string {
  const others = NAMED.flatMap((box) => (box.category ? `category:not=${box.category}` : []));
  return `Observation?${category ? `category=${category}` : others.join('&')}`;
}

/** The patient of a job that does no more than this page offers. Any other job needs the full form to show what it does. */
export function patientOf(job: Job): string | undefined {
  const { source } = job.recipe;
  if (source.files || source.cohort?.length || source.recordNumbers?.length) return undefined;
  const [, id, types] = RECORD_LINE.exec(source.search.join('\n')) ?? [];
  if (id !== (job.patient ?? id) || hasFurtherOptions(job.recipe)) return undefined;
  return isAsTicked(job, types !== undefined) ? id : undefined;
}

function hasFurtherOptions({ target, selection, transforms, options, withdraw }: Recipe): boolean {
  const { limit, perType, shard, excludeLabels = [], exclude = [] } = selection;
  const { sync, reset, includeOtherPatients, updateMatches, overwrite, unresolved } = options;
  const selects = [limit, perType, shard, excludeLabels.length > 0, !exclude.every(isKindItem)];
  const writes = [sync, reset, includeOtherPatients, updateMatches, overwrite, unresolved === 'trust'];
  return [withdraw, target.import, transforms.length > 0, ...selects, ...writes].some(Boolean);
}

/** The full form can leave out a part of a box, or ask for fewer types, and the boxes would then misstate what is sent. */
function isAsTicked({ recipe, preview }: Job, isAskedByType: boolean): boolean {
  const ticked = tickedIn(recipe);
  const isOnlyInUnticked = ({ type }: { type: string }): boolean =>
    boxesOf(type).length > 0 && !boxesOf(type).some((box) => ticked.includes(box));
  return !(isAskedByType && ticked.includes(REST)) && !preview?.types.some(isOnlyInUnticked);
}

/** Whether the granted scopes open any of a box. Scopes that are not SMART's tell nothing. */
export function opensAny(granted: string[], box: Box): boolean {
  const opens = (scope: DataScope): boolean =>
    /[rs]/.test(scope.permissions) && (scope.type === '*' || boxesOf(scope.type).includes(box));
  return dataScopesIn(granted)?.some(opens) ?? true;
}

/** Whether the granted scopes open all of a box's types that the source has. */
export function opensAll(granted: string[], box: Box, offered: string[]): boolean {
  const isWhole = ({ isNarrowed, text }: DataScope): boolean =>
    !isNarrowed || (box.category !== undefined && text.endsWith(box.category));
  const scopes = dataScopesIn(granted)?.filter((scope) => scope.permissions.includes('s') && isWhole(scope));
  const types = (offered.length > 0 ? offered : box.types).filter((type) => boxesOf(type).includes(box));
  return !scopes || types.every((type) => scopes.some((scope) => [type, '*'].includes(scope.type)));
}
