// What the subcommands' flags and arguments have in common.
import { Option } from 'commander';
import { badInput } from '../files';

export function splitPlaces(command: string, places: string[]): [sources: string[], target: string] {
  const [sources, target] = [places.slice(0, -1), places.at(-1)];
  if (!target || sources.length === 0 || sources.includes(''))
    throw badInput(
      `Name a source and a target: ferry ${command} SOURCE... TARGET. See \`ferry ${command} --help\`.`,
    );
  if (sources.length > 1 && sources.some(isUrl))
    throw badInput(
      'SOURCE is one base URL, or else files and folders. Quote a --search that has spaces or &.',
    );
  return [sources, target];
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function repeat<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier) => [...(earlier || []), parse(text)];
}

export function splitWords(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** Any scheme counts, so that ftp://… is answered as a wrong URL and not as a missing file. */
export function isUrl(text: string): boolean {
  return /^\s*[a-z][a-z\d+.-]+:\/\//i.test(text);
}

/** For all that deletes: undo, sync and withdraw. */
export function referrerSearchFlag(): Option {
  return choice(
    '--referrer-search <HOW>',
    'how much of the target is searched for what refers to a copy before that is deleted; for the rest, Ferry relies on the target to refuse; whole by default',
    ['whole', 'where-possible', 'none'],
  );
}
