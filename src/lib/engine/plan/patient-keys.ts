// The names by which a job may meet one patient. The list of withdrawals holds their hashes, so their spelling is a stored format.
import { uuidIn } from '../../fhir/reference';
import { plainKey, serverKey, uuidKey } from './identity';

/** Where a patient's id comes from. */
export type PatientSource = { url: string; dataSet?: undefined } | { dataSet?: string; url?: undefined };

/** The identities that a patient's id stands for. A UUID is the same patient on a server and in files. */
export function identitiesOfPatient({ url, dataSet }: PatientSource, id: string): string[] {
  const [address, uuid] = [`Patient/${id}`, uuidIn(id)];
  const global = uuid === undefined ? [] : [uuidKey('Patient', uuid)];
  if (url !== undefined) return [serverKey(url, address), ...global];
  return uuid === undefined && dataSet !== undefined ? [plainKey(dataSet, address)] : global;
}
