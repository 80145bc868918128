// Parses the arguments, runs one subcommand, and turns whatever comes of it into output and an exit status.
import { Command, CommanderError, Help } from 'commander';
import { version } from '../../../../../package.json';
import { PROFILES } from '../../../../../tools/sandbox/profiles';
import { isPrivateKey } from '../../../client/credentials';
import { explain } from '../../../client/errors';
import { badInput } from '../files';
import { COMMAND_REMEDIES } from '../remedies';
import { addBackupCommands } from './backup';
import { addCheckCommand } from './check';
import { Context, FAILED } from './context';
import { addCopyCommands } from './copy';
import { addDisclosureCommands } from './disclosure';
import { addJobCommands } from './jobs';
import { addKeyCommand } from './key';
import { addLinkageCommands } from './linkage';
import { addWithdrawCommands } from './withdraw';

const HELP = `
With no command, Ferry serves the app and demo servers, to this computer only.

Examples:
  ferry --port 8080
  ferry copy https://old.example/fhir https://new.example/fhir --search Condition --limit 100
  ferry copy export/ https://new.example/fhir
  ferry sync https://old.example/fhir https://new.example/fhir --cohort 'Condition?code=38341003' --match
  ferry check https://new.example/fhir --as target
  ferry verify

Exit status: 0 done or verified; 1 done with errors, or a mismatch; 2 failed, stopped, or wrongly called.
\`ferry COMMAND --help\` shows a command's flags and examples.`;

const SERVING_FLAGS = ['--port', '--profile', '--cert', '--key'];

export async function runCommand(args: string[]): Promise<number> {
  // Known before parsing, so that a mistake in the arguments is answered in JSON too.
  const context = new Context(args.includes('--json'));
  try {
    // An error would quote the argument, and a job would store it.
    if (isPrivateKey(args.join(' ')))
      throw badInput('A private key is no argument. Give the name of its file.');
    const program = buildProgram(context);
    const [first, topic = '-'] = args;
    // Commander suggests a word for a mistyped command, but not after `help`.
    const isMistyped =
      first === 'help' &&
      !/^(-|help$)/.test(topic) &&
      !program.commands.some((command) => command.name() === topic);
    await program.parseAsync(isMistyped ? [topic] : args, { from: 'user' });
    await context.finish();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (context.signal.aborted && error === context.signal.reason) context.fail('Stopped.', 'cancelled');
    else context.fail(error instanceof CommanderError ? reword(error) : explain(error, COMMAND_REMEDIES));
    return FAILED;
  }
  return context.status;
}

function buildProgram(context: Context): Command {
  const program = new Command('ferry')
    .description('Copies FHIR data to a server or to files, exactly once.')
    .usage('[--port N] | COMMAND [options]')
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [COMMAND]', 'show the help of a command')
    .option('--port <N>', 'serve the app on this port; 0 picks a free one (default: 4173)')
    .option(
      '--profile <NAME>',
      `make the demo target act like another kind of server: ${Object.keys(PROFILES).join(', ')}`,
    )
    .option('--cert <FILE>', 'serve the app on https, with this PEM certificate for 127.0.0.1')
    .option('--key <FILE>', "that certificate's private key")
    .option('--state <DIR>', "where jobs, linkage and the key live (default: the platform's data folder)")
    .option('--json', 'print the report as one JSON object, and nothing else on standard output')
    .option('-y, --yes', 'do not ask before undo, withdraw or forget')
    .option('-q, --quiet', 'show no progress')
    .option('--ca-file <FILE>', 'also trust the certificates in this PEM file')
    .addHelpText('after', HELP)
    .configureHelp({
      showGlobalOptions: true,
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
      visibleGlobalOptions(command) {
        const options = Help.prototype.visibleGlobalOptions.call(this, command);
        return options.filter(({ long = '' }) => ![...SERVING_FLAGS, '--version'].includes(long));
      },
    })
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .hook('preAction', () => {
      const flags = program.opts();
      const misplaced = SERVING_FLAGS.find((flag) => flags[flag.slice(2)] !== undefined);
      if (misplaced) throw badInput(`${misplaced} is for serving the app, and goes with no command.`);
      return context.begin(flags);
    });
  for (const add of [
    addCopyCommands,
    addCheckCommand,
    addWithdrawCommands,
    addJobCommands,
    addDisclosureCommands,
    addLinkageCommands,
    addBackupCommands,
    addKeyCommand,
  ])
    add(program, context);
  return program;
}

function reword({ code, message }: CommanderError): string {
  if (code === 'commander.help') return 'Name a command.';
  // The value of an unknown flag may be a secret, and so may a URL in a command's place.
  const text = message
    .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
    .replace(/^(Unknown option '(?:--[^=]*?(?==)|-[^-])).*'/, "$1'")
    .replace(/\/\/[^/\s]*@/g, '//…@')
    .replace(/\n\((.*)\)$/, '. $1')
    .replace(/[^.?]$/, '$&.');
  return /^Unknown option '[^']*(token|password|passphrase|secret|header|auth|user)/i.test(text)
    ? `${text} Secrets come from the environment, such as FERRY_TARGET_TOKEN; see \`ferry copy --help\`.`
    : `${text} See --help.`;
}
