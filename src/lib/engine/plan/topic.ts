// What an edit seldom changes in a resource. Where identifiers are lacking, it tells two things with one id apart.
import { hashOf } from '../../compact/compact';
import { objectIn, objectsIn, textIn, textsIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';

const FACTS = ['code', 'wording', 'day', 'name', 'birthDate', 'gender'] as const;

export type Fact = (typeof FACTS)[number];

/** A hash for each of the facts, or 0 where the resource lacks it. */
export type Topic = number[];

export function topicOf(resource: Resource): Topic | undefined {
  const { coding, text } = objectIn(
    resource.code ?? resource.medicationCodeableConcept ?? resource.vaccineCode,
  );
  const codes = textsIn([...objectsIn(coding).map(({ code = '' }) => code), resource.version ?? ''])
    .sort()
    .join();
  // A family name changes more often than a first one.
  const person = objectsIn(resource.name)[0];
  const name = person
    ? textIn([person.given ?? person.text ?? person.family].flat()[0])?.split(' ')[0]
    : resource.name;
  const day = textIn(resource.effectiveDateTime)?.slice(0, 10);
  const facts = [codes, codes ? undefined : text, day, name, resource.birthDate, resource.gender].map(textIn);
  const topic = facts.slice(0, facts.findLastIndex(Boolean) + 1).map((fact) => (fact ? hashOf(fact) : 0));
  return topic.length > 0 ? topic : undefined;
}

/** The facts that some of the topics have with different values. */
export function differingFacts(topics: Array<Topic | undefined>): Fact[] {
  return FACTS.filter((_, fact) => new Set(topics.flatMap((topic) => topic?.[fact] || [])).size > 1);
}

export function hasFact(topic: Topic | undefined, fact: Fact): boolean {
  return Boolean(topic?.[FACTS.indexOf(fact)]);
}
