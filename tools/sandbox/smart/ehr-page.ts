import type { Handler } from '../listen';
import { listPatients, serverName, type PatientSummary } from './directory';
import { errorPage, html, page, type Markup } from './html';
import type { Smart } from './smart';

/** Each URL is absolute, or relative to the page. */
export interface EhrPageOptions {
  /** The FHIR base at which `smart` is served. */
  base: string;
  /** Ferry's first page. */
  ferry: string;
}

const STYLE = html`<style>
  body {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(7rem, 13rem) minmax(0, 1fr);
    height: 100vh;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    gap: 0 1rem;
    align-items: baseline;
    padding: 0.6rem 1rem;
    color: white;
    background: #473a8c;
  }
  nav {
    overflow-y: auto;
    background: white;
    border-right: 1px solid #d5d9e1;
  }
  nav a {
    display: block;
    padding: 0.4rem 1rem;
    color: inherit;
    text-decoration: none;
  }
  nav a:hover,
  nav a[aria-current] {
    background: #e7e3f8;
  }
  main {
    display: flex;
    flex-direction: column;
    gap: 0.75rem;
    padding: 0.75rem;
  }
  section,
  form {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
  }
  iframe.card {
    flex: 1;
    width: 100%;
    padding: 0;
  }
  @media (width < 40rem) {
    body {
      grid-template: auto auto 100vh / minmax(0, 1fr);
      height: auto;
    }
    nav {
      max-height: 7rem;
    }
    main {
      padding-inline: 0;
    }
  }
</style>`;

/** A mock chart that launches Ferry as an EHR would. It answers at any path. */
export function ehrPage(smart: Smart, options: EhrPageOptions): Handler {
  return async ({ url }) => {
    const { searchParams } = new URL(url);
    const base = new URL(options.base, url).href;
    const patients = await listPatients(smart.unguarded, base);
    const id = searchParams.get('patient');
    const chosen = id === null ? patients[0] : patients.find((patient) => patient.id === id);
    if (id !== null && !chosen) return errorPage('No such patient', `Patient/${id} is not listed.`, 404);

    const place = searchParams.get('open');
    const launchUrl = place ? toLaunchUrl(new URL(options.ferry, url), base, smart.launch(chosen?.id)) : '';
    if (place === 'tab') return Response.redirect(launchUrl, 303);
    const name = await serverName(smart.unguarded, base);
    const body = html`${STYLE}
      <header aria-label="The EHR">
        <h1>${name}</h1>
        <span>A mock chart that launches Ferry. Its patients are invented.</span>
      </header>
      <nav aria-label="Patients">${patients.map((patient) => patientLink(patient, patient === chosen))}</nav>
      <main aria-label="Chart">
        ${chosen ? banner(chosen) : html`<p class="card">This server holds no patients.</p>`}
        ${launchUrl && html`<iframe class="card" title="Ferry" src="${launchUrl}"></iframe>`}
      </main>`;
    return page(name, body);
  };
}

function toLaunchUrl({ origin, pathname }: URL, iss: string, launch: string): string {
  return `${origin}${pathname.replace(/\/$/, '')}/launch?${new URLSearchParams({ iss, launch })}`;
}

function patientLink({ id, name }: PatientSummary, isChosen: boolean): Markup {
  // Focus scrolls a long list to the chosen patient.
  const marks = isChosen ? html`aria-current="true" autofocus` : '';
  return html`<a href="?patient=${encodeURIComponent(id)}" ${marks}>${name}</a>`;
}

function banner({ id, name, details }: PatientSummary): Markup {
  return html`<section class="card">
    <div>
      <h2>${name}</h2>
      ${details.join(' · ')}
    </div>
    <form>
      <input type="hidden" name="patient" value="${id}" />
      <button name="open" value="frame" class="primary">Launch Ferry</button>
      <button name="open" value="tab" formtarget="_blank">Launch in a new tab</button>
    </form>
  </section>`;
}
