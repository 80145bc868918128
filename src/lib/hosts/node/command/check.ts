// `ferry check`.
import { Option, type Command } from 'commander';
import { parseBase } from '../../../client/connect';
import { isClient, isSentInClear, webUrl } from '../../../client/credentials';
import { FerryError } from '../../../client/errors';
import { Access, MemoryKeyring } from '../../../client/keyring';
import { realClock } from '../../../client/network';
import type { Role } from '../../../client/request';
import type { Guarantee } from '../../../engine/job/facts';
import { checkServer } from '../../../services/check/check';
import {
  BASES,
  labelOf,
  linesOf,
  titleOf,
  TOPICS,
  type Finding,
  type ServerCheck,
  type Topic,
} from '../../../engine/job/server-check';
import { checkCredentials, describePlainHttp } from '../credentials';
import { badInput } from '../files';
import { openHttp } from '../http';
import { COMMAND_REMEDIES } from '../remedies';
import { openState } from '../store';
import { DONE, DONE_WITH_ERRORS, type Context } from './context';
import { SECRETS_HELP } from './secrets';
import { oneLine } from './terminal';

const APP_ORIGIN = 'http://127.0.0.1:4173';
const WIDTH = 100;
const ROLES: Role[] = ['source', 'target'];

const HELP = `
Says what will work: CORS, sign-in, the guarantee, search, history, export and import. It writes nothing, and starts no
export or import. Credentials are sent only with --as, so that a source's cannot go to a target.

The exit status is 1 if something fails that a job needs: the sign-in, a way to read, with --as target the guarantee,
and with --origin CORS. It is also 1 if a trial read gets no answer, and 2 if the server could not be checked.
The check gives up on a slow server after 45 seconds.

${SECRETS_HELP}

Examples:
  ferry check https://old.example/fhir
  ferry check https://new.example/fhir --as target --origin https://ferry.example.org`;

interface CheckFlags {
  as?: Role;
  origin?: string;
}

export function addCheckCommand(program: Command, context: Context): void {
  program
    .command('check')
    .description('say what will work on a server, and what to do about the rest')
    .usage('[options] URL')
    .argument('<URL>')
    .addOption(new Option('--as <ROLE>', 'check it for this role, with its credentials').choices(ROLES))
    .option('--origin <URL>', `judge CORS for the app at this address (default: ${APP_ORIGIN})`)
    .addHelpText('after', HELP)
    .action(async (url: string, flags: CheckFlags) => {
      const result = await (flags.as ? check(context, url, flags) : withoutRole(check(context, url, flags)));
      const isFit = canRunJob(result, flags);
      const state = isFit ? 'done' : 'done-with-errors';
      context.answer(
        { state, ...result },
        context.isJson ? [] : describe(result),
        isFit ? DONE : DONE_WITH_ERRORS,
      );
    });
}

function canRunJob({ findings }: ServerCheck, { as, origin }: CheckFlags): boolean {
  const fails = (topic: Topic): boolean => findings[topic].verdict === 'fails';
  const isUnanswered = findings['sign-in'].verdict === 'unknown' && findings.search.verdict === 'unknown';
  if (isUnanswered || fails('sign-in') || (origin && fails('cors'))) return false;
  return as === 'target' ? !fails('search') && !fails('guarantee') : !fails('search') || !fails('export');
}

async function check(context: Context, url: string, flags: CheckFlags): Promise<ServerCheck> {
  const [role, origin] = [flags.as, webUrl(flags.origin ?? APP_ORIGIN)?.origin];
  if (!origin) throw badInput("--origin takes the app's address, such as https://ferry.example.org.");
  const base = parseBase(role ?? 'source', url);
  const { credentials, ca } = await context.options();
  const credential = await checkCredentials(role ?? 'source', role && credentials?.[role]);
  if (role && isSentInClear(base, credential)) context.notify(describePlainHttp(role));
  const unnamed = 'give --as source or --as target, with credentials as in `ferry check --help`.';
  const remedies = role ? COMMAND_REMEDIES : { ...COMMAND_REMEDIES, 'source-sign-in': unnamed };
  const { fetch, close } = await openHttp(ca);
  const keyring = new MemoryKeyring({ fetch });
  if (role) keyring.set(role, base, credential);
  const tokenUrl = isClient(credential) ? webUrl(credential.tokenUrl.trim())?.href : undefined;
  const { signal } = context;
  const sleep = (milliseconds: number): Promise<void> => realClock.sleep(milliseconds, signal);
  const network = { fetch, remedies, clock: realClock, signal, sleep, access: new Access(keyring) };
  const storedGuarantee = (): Promise<Guarantee | undefined> => loadStoredGuarantee(context, base);
  const result = await checkServer(network, { url, role, origin, tokenUrl }, storedGuarantee).finally(close);
  const unused = role && credentials?.[role] ? [] : ROLES.filter((one) => credentials?.[one]);
  if (unused.length > 0) noteUnused(result.findings['sign-in'], unused, role);
  return result;
}

/** Says in the finding on sign-in that credentials were not used, since that is where whoever has set them looks. */
function noteUnused(signIn: Finding, unused: Role[], role: Role | undefined): void {
  const names = (roles: Role[]): string => roles.map((one) => `FERRY_${one.toUpperCase()}_*`).join(' and ');
  const why = role ? `--as ${role} sends only those in ${names([role])}` : 'none are sent without --as';
  signIn.text = `The credentials in ${names(unused)} were not used, since ${why}. ${signIn.text}`;
  signIn.remedy = `If they are for this server, check again with ${unused.map((one) => `--as ${one}`).join(' or ')}.`;
}

/** Says "the server" for "the source", since the client's messages name a role and the user has named none. */
async function withoutRole(checking: Promise<ServerCheck>): Promise<ServerCheck> {
  const reword = (text: string): string => text.replace(/\b([Tt]he) source( server)?\b/g, '$1 server');
  const result = await checking.catch((error: unknown) => {
    throw error instanceof FerryError ? new FerryError(reword(error.message), error.code) : error;
  });
  for (const finding of Object.values(result.findings)) finding.text = reword(finding.text);
  return result;
}

/** A state folder that is missing, busy or damaged is no reason to fail a check. */
async function loadStoredGuarantee(context: Context, base: string): Promise<Guarantee | undefined> {
  try {
    if (!(await context.hasState())) return undefined;
    const { store, close } = await openState(context.folder);
    return (await store.targets.get(base).finally(close))?.guarantee;
  } catch {
    return undefined;
  }
}

function describe(result: ServerCheck): string[] {
  const indent = ' '.repeat(11);
  const lines = linesOf(result).flatMap(({ topic, otherRole, ...finding }) => {
    const notes = [BASES[finding.basis], otherRole && `only for a ${otherRole}`].filter(Boolean).join('; ');
    const paragraphs = [finding.text, finding.remedy && !otherRole && `Remedy: ${finding.remedy}`];
    const body = paragraphs.flatMap((text) => (text ? wrap(oneLine(text), WIDTH - indent.length) : []));
    return [
      '',
      `${TOPICS[topic].padEnd(indent.length)}${labelOf(finding)} (${notes})`,
      ...body.map((line) => indent + line),
    ];
  });
  return [result.base, oneLine(titleOf(result)), ...(result.permits ?? []), ...lines];
}

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}
