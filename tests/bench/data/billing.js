import { spelled } from '../json.js';
import { coded, concept, referenceTo, resource } from './parts.js';

const money = (random) => ({ value: spelled((random.below(50000) / 100).toFixed(2)), currency: 'USD' });

const billed = ({ patient, period }) => ({
  status: 'active',
  type: coded('claim-type', 'institutional'),
  use: 'claim',
  patient: referenceTo(patient),
  billablePeriod: period,
  created: period.end,
});

export function claim(visit, services) {
  const { random, organization, encounter } = visit;
  const item = (_, place) => ({
    sequence: place + 1,
    productOrService: concept(random, 'service'),
    encounter: place === 0 ? [referenceTo(encounter)] : undefined,
    net: money(random),
  });
  const information = (service, place) => ({
    sequence: place + 1,
    category: coded('claiminformationcategory', 'info'),
    valueReference: referenceTo(service),
  });
  return resource(random, 'Claim', {
    ...billed(visit),
    provider: referenceTo(organization),
    priority: coded('processpriority', 'normal'),
    supportingInfo: services.length > 0 ? services.map(information) : undefined,
    insurance: [{ sequence: 1, focal: true, coverage: { display: 'Mutual' } }],
    item: [encounter, ...services].map(item),
    total: money(random),
  });
}

export function explanationOfBenefit(visit, claim) {
  const { random, patient, practitioner } = visit;
  const [subject, doctor] = [referenceTo(patient), referenceTo(practitioner)];
  const adjudicated = (code) => ({ category: coded('adjudication', code), amount: money(random) });
  const referral = { status: 'completed', intent: 'order', subject, requester: doctor, performer: [doctor] };
  const coverage = { status: 'active', beneficiary: subject, payor: [{ display: 'Mutual' }] };
  return resource(random, 'ExplanationOfBenefit', {
    contained: [
      { resourceType: 'ServiceRequest', id: 'referral', ...referral },
      { resourceType: 'Coverage', id: 'coverage', ...coverage },
    ],
    ...billed(visit),
    insurer: { display: 'Mutual' },
    provider: doctor,
    referral: { reference: '#referral' },
    claim: referenceTo(claim),
    outcome: 'complete',
    careTeam: [{ sequence: 1, provider: doctor, role: coded('claimcareteamrole', 'primary') }],
    insurance: [{ focal: true, coverage: { reference: '#coverage' } }],
    item: claim.item.map((item) => ({ ...item, adjudication: ['submitted', 'benefit'].map(adjudicated) })),
    total: [adjudicated('submitted')],
  });
}
