import { FerryError } from '../../client/errors';
import { loadDeidentifier, type Setting } from '../deidentify/deidentifier';
import { daysFor, patientsWithin, subjectLinksOf } from '../deidentify/patients';
import { RecentlyUsed } from '../plan/collections';
import type { PatientShift } from '../plan/summary';
import type { Deidentification } from '../recipe/recipe';
import type { Transform } from './transform';

const CACHED_PATIENTS = 1000;

/** Only the whole input shows whose a resource is. So its dates move by a guess, which `stage/patient-shifts.ts` corrects. */
export async function deidentify(
  how: Deidentification,
  setting: Omit<Setting, 'isInJob'>,
): Promise<Transform> {
  const deidentifier = await loadDeidentifier(how, { ...setting, isInJob: true });
  const known = new RecentlyUsed<string, number>(CACHED_PATIENTS);
  const daysOfPatient = (key: string): number => known.get(key, () => daysFor(setting.hash, key));
  return (given, _, entry) => {
    let shift: PatientShift | undefined;
    let patientsOf: ReturnType<typeof patientsWithin> | undefined;
    const daysOf = (resource: typeof given): number | undefined => {
      const patients = (patientsOf ??= patientsWithin(given, entry))(resource);
      const only = patients.length === 1 ? patients[0] : undefined;
      if (given.resourceType === 'Bundle') return only === undefined ? undefined : daysOfPatient(only);
      shift = { patients, subjects: subjectLinksOf(given), days: daysOfPatient(only ?? '') };
      return shift.days;
    };
    try {
      const [ruled, warnings]: [string[], string[]] = [[], []];
      const resource = deidentifier(given, {
        id: entry.id,
        file: entry.origin?.name,
        daysOf,
        onRuledDate: (path) => ruled.push(path),
        onWarning: (text) => warnings.push(text),
      });
      if (shift && ruled.length > 0) shift.ruled = ruled;
      return { resource, shift, warnings };
    } catch (error) {
      if (!(error instanceof FerryError)) throw error;
      return { resource: { resourceType: given.resourceType }, failure: error.message };
    }
  };
}
