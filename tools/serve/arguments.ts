import { parseArgs } from 'node:util';

export const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65535;

export const USAGE = `Usage: ferry [--port N]

Serves Ferry and two demo FHIR servers, to this computer only.

  --port N    Listen on port N; 0 picks a free one.
              The default is ${DEFAULT_PORT}, or a free port if that is taken.
  -h, --help  Show this help.`;

export interface Arguments {
  help: boolean;
  /** Absent unless the user chose one. */
  port?: number;
}

/** Throws an error whose message is meant for the user. */
export function parseArguments(args: string[]): Arguments {
  const { values } = parseArgs({
    args,
    options: { port: { type: 'string' }, help: { type: 'boolean', short: 'h', default: false } },
  });
  return { help: values.help, port: values.port === undefined ? undefined : parsePort(values.port) };
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new Error(`--port takes a whole number from 0 to ${HIGHEST_PORT}, not "${text}".`);
}
