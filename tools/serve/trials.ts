import { randomBytes } from 'node:crypto';
import { createSandbox, type Handler, type Sandbox } from '../sandbox';
import { changeDemoData, demoData, GROUP_MEMBERS } from '../sandbox/demo-data';

/** The page has this path too, in `ui/form/demo.svelte.ts`, and takes no other from config.json. */
export const TRIALS_PATH = '/sandbox/trials';

const MAX_TRIALS = 20;
const GONE =
  'These demo servers are gone: Ferry was restarted, or they made room for newer ones. Start the demo again.';

/**
 * A source and an empty target for each showing of a feature, so that none depends on what was shown before.
 * `POST /` makes them and gives their `id`, `/ID/source/fhir` and `/ID/target/fhir` are their bases, and `POST /ID/change`
 * lets time pass on the source.
 */
export function trials(targetFirstId: number): Handler {
  const byId = new Map<string, Record<'source' | 'target', Sandbox>>();

  function create(): string {
    // Not a counter: a browser's linkage outlasts this process, and would take a new target for an old one.
    const id = randomBytes(4).toString('hex');
    const source = createSandbox({ name: 'Demo clinic (invented patients)' });
    source.seed(demoData(GROUP_MEMBERS));
    byId.set(id, { source, target: createSandbox({ name: 'Ferry demo target', firstId: targetFirstId }) });
    for (const oldest of [...byId.keys()].slice(0, -MAX_TRIALS)) byId.delete(oldest);
    return id;
  }

  return async (request) => {
    const [id = '', part] = new URL(request.url).pathname.slice(TRIALS_PATH.length + 1).split('/');
    const isPost = request.method === 'POST';
    if (id === '' && isPost) return Response.json({ id: create() }, { status: 201 });
    const trial = byId.get(id);
    if (trial && (part === 'source' || part === 'target')) return trial[part].handle(request);
    if (trial && part === 'change' && isPost) {
      changeDemoData(trial.source);
      return Response.json({ id });
    }
    const issue = [
      { severity: 'error', code: 'not-found', diagnostics: trial ? 'There is no such path.' : GONE },
    ];
    return Response.json({ resourceType: 'OperationOutcome', issue }, { status: 404 });
  };
}
