import type { Grant } from './authority';
import type { PatientSummary } from './directory';
import { html, page, type Markup } from './html';

interface Question {
  server: string;
  grant: Grant;
  /** Ties the answer to the request. */
  ticket: string;
  /** Empty unless the user is to choose. */
  patients: PatientSummary[];
}

/** Needs no script or cookie, so it works in another site's iframe. */
export function consentPage({ server, grant, ticket, patients }: Question): Response {
  const title = `Sign in to ${server}`;
  const body = html`<main class="card alone">
    <h1>${title}</h1>
    <p>The app <strong>${grant.clientId}</strong> will get these scopes:</p>
    <ul>
      ${grant.scopes.map((scope) => html`<li><code>${scope}</code></li>`)}
    </ul>
    <form method="post" action="consent">
      <input type="hidden" name="ticket" value="${ticket}" />
      ${patients.length > 0 ? patientChoice(patients) : ''}
      <button name="decision" value="allow" class="primary">Allow</button>
      <button name="decision" value="deny">Deny</button>
    </form>
  </main>`;
  return page(title, body);
}

function patientChoice(patients: PatientSummary[]): Markup {
  return html`<p>
    <label for="patient">Patient</label>
    <select id="patient" name="patient">
      ${patients.map(({ id, name }) => html`<option value="${id}">${name}</option>`)}
    </select>
  </p>`;
}
