import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import type { Resource } from '../../../fhir/resource';
import { listFew, type Finding } from '../../../fhir/wording';
import { describeAbsence } from '../findings';
import type { Intake } from '../intake';

/** The active Patients of a Group and of the Groups in it. */
export async function readMembers(
  intake: Intake,
  group: string,
): Promise<{ patients: string[]; findings: Finding[] }> {
  const patients: string[] = [];
  const findings: Finding[] = [];
  // A Set's loop also visits what is added during it, and nothing twice.
  const groups = new Set([group]);
  for (const address of groups) {
    for await (const { found, refused } of intake.reader.read([address])) {
      const resource = found.get(address);
      if (!resource) findings.push(describeAbsence({ address, refusal: refused.get(address)?.message }));
      for (const member of resource ? membersOf(intake, address, resource, findings) : []) {
        if (member.startsWith('Group/')) groups.add(member);
        else patients.push(member);
      }
    }
  }
  return { patients, findings };
}

function membersOf(intake: Intake, subject: string, group: Resource, findings: Finding[]): string[] {
  const members: string[] = [];
  const passedOver: string[] = [];
  for (const [index, member] of objectsIn(group.member).entries()) {
    const link = textIn(objectIn(member.entity).reference);
    const address = intake.ownAddress(link);
    const name = link ?? `number ${index + 1}`;
    if (hasLeft(member) || (address && !/^(Patient|Group)\//.test(address))) passedOver.push(name);
    else if (address) members.push(address);
    else {
      const detail = `Its member ${name} is not a reference to a resource on this server, so that record is not copied.`;
      findings.push({ kind: 'unreadable', subject, detail });
    }
  }
  if (passedOver.length > 0) {
    const detail = `Members that are inactive, have left or are not patients are passed over: ${listFew(passedOver)}.`;
    findings.push({ kind: 'notice', subject, detail });
  }
  if (members.length === 0)
    findings.push({ kind: 'warning', subject, detail: 'It lists no active patient on this server.' });
  return members;
}

function hasLeft({ inactive, period }: JsonObject): boolean {
  const end = textIn(objectIn(period).end);
  if (inactive === true || end === undefined) return inactive === true;
  // A year, a month or a day lasts to its end.
  return end.includes('T')
    ? Date.parse(end) < Date.now()
    : end < new Date().toISOString().slice(0, end.length);
}
