<script lang="ts">
  import { onMount } from 'svelte';
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { handOver, isAnswer, WRONG_STATE } from '$lib/auth/callback';
  import { clientIdFor, configFor, knownIssuer, loadConfig } from '$lib/auth/connections';
  import { offersDestinations } from '$lib/auth/destinations';
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import * as signIn from '$lib/auth/sign-in';
  import { parseBase } from '$lib/client/connect';
  import { FerryError, messageOf } from '$lib/client/errors';
  import type { Role } from '$lib/client/request';
  import { objectIn, textIn } from '$lib/fhir/json';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import TextField from '../parts/TextField.svelte';
  import { SCOPES_FIELD } from './scopes-field';
  import PlainError from './PlainError.svelte';

  const NO_ISSUER = 'This launch names no FHIR server: its URL has no iss. Launch Ferry from the EHR.';

  const NOT_SIGNED_IN =
    "Ferry is not signed in to the EHR: access was denied, or the sign-in failed. Launch it again from the patient's chart, and ask your IT support if this goes on.";

  const query = new URLSearchParams(location.search);
  const launch = query.get('launch') || undefined;
  const iss = query.get('iss')?.trim();
  const lacksStorage = !signIn.hasStorage();
  let base = $state<string>();
  let clientId = $state('');
  let scope = $state('');
  let role = $state<Role>('source');
  let status = $state('');
  let error = $state<string>();
  /** The launch leads to the host's destinations and has nothing to ask, so its page shows no client id, scope or URL. */
  let isPlain = $state(false);

  onMount(() => void attempt(isAnswer(query) ? takeAnswer : takeLaunch));

  async function attempt(step: () => Promise<void>): Promise<void> {
    [status, error] = ['Signing in…', undefined];
    try {
      await step();
    } catch (cause) {
      [status, error] = ['', messageOf(cause)];
    }
  }

  async function takeAnswer(): Promise<void> {
    // The code leaves the address bar and the history, whatever comes of it.
    await goto(resolve('/launch/'), { replaceState: true });
    const pending = signIn.launchAwaiting(query);
    if (pending) {
      const { role, base } = pending.request;
      isPlain = role === 'source' && (await hasDestinations(base));
      if ((await signIn.completeLaunch(pending, query)) === 'leaving') return;
      return goto(resolve(isPlain && patientInContext(base) ? '/send/' : '/'), { replaceState: true });
    }
    if (!(await handOver(query))) throw new FerryError(WRONG_STATE);
    status = 'Ferry has the answer, and will close this window.';
  }

  async function takeLaunch(): Promise<void> {
    signIn.forgetLaunches();
    if (!iss) throw new FerryError(NO_ISSUER);
    const issuer = parseBase('source', iss);
    if (lacksStorage) throw new FerryError(signIn.NO_STORAGE);
    const [config, known] = [await loadConfig(), knownIssuer(issuer)?.lastLaunch];
    const hosted = await configFor(issuer);
    [clientId, role, scope] = [await clientIdFor(issuer), known?.role ?? role, known?.scope ?? scope];
    isPlain =
      role === 'source' && launch !== undefined && hosted !== undefined && (await hasDestinations(issuer));
    // With no form to change it in, an id that this browser remembers must not outlast the host's.
    if (isPlain) return connect(issuer, textIn(hosted?.clientId));
    base = issuer;
    if (known) return connect(issuer);
    if (typeof config === 'string') throw new FerryError(config);
    status = '';
  }

  async function hasDestinations(issuer: string): Promise<boolean> {
    return offersDestinations(objectIn(await loadConfig()), issuer);
  }

  function connect(issuer: string, id = clientId): Promise<void> {
    return signIn.beginLaunch(
      { role, base: issuer },
      { method: 'smart', clientId: id, scope, launch, audience: iss, reach: launch ? 'patient' : 'user' },
    );
  }
</script>

<section class="card stack" style:width="min(36rem, 100%)" style:margin-inline="auto">
  <h1>Launch from an EHR</h1>
  {#if base}
    {@const issuer = base}
    <form class="stack" onsubmit={(event) => (event.preventDefault(), attempt(() => connect(issuer)))}>
      <div>
        <p>This server asks Ferry to sign in. Go on only if you know it.</p>
        <p><strong>{issuer}</strong></p>
      </div>
      <TextField
        label="Client id"
        hint="The id under which Ferry is registered there, with the redirect URL {signIn.launchUrl()}"
        bind:value={clientId}
      />
      <ChoiceField
        label="Use it as"
        choices={{ source: 'The source', target: 'The target' }}
        hints={{ source: 'Ferry asks only to read.', target: 'Ferry asks to read and write.' }}
        bind:value={role}
      />
      <TextField {...SCOPES_FIELD} bind:value={scope} />
      <div><button class="primary" disabled={status !== ''}>Connect</button></div>
    </form>
  {/if}
  {#if status}<p role="status">{status}</p>{/if}
  {#if error && isPlain}
    <PlainError text={NOT_SIGNED_IN} cause={error} />
  {:else if error}
    <p class="alert" role="alert">{error}</p>
  {/if}
  {#if lacksStorage}
    <p><a href={resolve(`/launch/?${query}`)} target="_blank">Open Ferry in a tab of its own</a></p>
  {/if}
</section>
