// Two HAPI servers on PostgreSQL. They are always new, never those of HAPI_TARGET, since the benchmark wipes them.
import { launchHapi } from '../../hapi/launch.js';
import { launchPostgres } from '../../hapi/postgres.js';
import { send } from '../http.js';

const SEARCH_TABLES = 'hfj_search, hfj_search_result, hfj_search_include';

/**
 * Gives `use` `{ source, target, wipe, analyzeSource }`. With narratives, HAPI spends about two thirds of a
 * transaction on rendering one for each entry of its reply, and that would hide a client's own costs.
 */
export async function withHapi({ narratives = false }, use) {
  console.error('Starting HAPI on PostgreSQL...');
  const postgres = await launchPostgres();
  let hapi;
  try {
    // Autovacuum wakes once a minute, so it would take CPU from some runs and change their query plans.
    postgres.query('postgres', 'alter system set autovacuum = off');
    postgres.query('postgres', 'alter system set client_min_messages = warning');
    postgres.query('postgres', 'select pg_reload_conf()');
    hapi = await launchHapi({ isWipeable: true, hasNarratives: narratives, databases: postgres });
    return await use({
      source: hapi.source,
      target: hapi.target,
      wipe: () => wipe(postgres, hapi.target),
      analyzeSource: () => postgres.query('source', 'vacuum analyze'),
    });
  } finally {
    await hapi?.stop();
    await postgres.stop();
  }
}

/** Leaves the target's tables and indexes new, the source without stored searches, and nothing waiting for the disk. */
async function wipe(postgres, target) {
  // `$expunge` alone deletes row by row, and the dead rows would slow each run more than the one before.
  postgres.query('target', `truncate hfj_resource, ${SEARCH_TABLES} cascade`);
  postgres.query('source', `truncate ${SEARCH_TABLES}`);
  // HAPI's caches and its few other rows go with this.
  const parameter = [{ name: 'expungeEverything', valueBoolean: true }];
  await send('POST', `${target}/$expunge`, JSON.stringify({ resourceType: 'Parameters', parameter }));
  postgres.query('postgres', 'checkpoint');
}
