// Where the target finds the files of an import. The URL may be signed, so no message quotes it.
import { FerryError } from './errors';
import { IMPORT_FORMS, type ImportForm } from './import-forms';

export interface FolderUrl {
  /** It ends in a slash. */
  path: string;
  /** As typed, with its question mark, since a signature covers its spelling. */
  query: string;
}

/** A shorter one would be found in ordinary words. */
const MIN_SECRET_LENGTH = 12;

export function parseFolderUrl(text: string, form: ImportForm): FolderUrl {
  const { name, schemes, takesQuery } = IMPORT_FORMS[form];
  const typed = text.trim();
  if (typed === '') throw new FerryError('Enter the URL of the folder that holds the files.');
  if (!URL.canParse(typed) || !schemes.some((scheme) => typed.startsWith(`${scheme}://`))) {
    const starts = schemes.map((scheme) => `${scheme}://`).join(' or ');
    throw new FerryError(`The folder's URL is not a valid URL starting with ${starts}, which ${name} needs.`);
  }
  if (/[\s#]/.test(typed))
    throw new FerryError("The folder's URL holds a space or a #. Write those as %20 and %23.");
  const [path = '', query = ''] = typed.split(/(\?.*)/);
  if (/\.(ndjson|zip)$/i.test(path))
    throw new FerryError('That URL names a file. Unzip the files, and enter the URL of their folder.');
  if (query && !takesQuery) {
    throw new FerryError(
      `${name} refuses a URL with a query (?…), such as a SAS. It reads its own storage account under its own identity, so take the query off.`,
    );
  }
  return { path: path.endsWith('/') ? path : `${path}/`, query };
}

export function urlOfFile({ path, query }: FolderUrl, name: string): string {
  return path + name + query;
}

/** Leaves only the file's name of each URL. After a closed tab nobody knows which is the secret one, so all go. */
export function withoutUrls(words: string, folder?: FolderUrl): string {
  const bare = words
    .replace(
      /[a-z][a-z\d+.-]{0,15}:(\\?\/){1,3}[^\s"]*/gi,
      (url) => /[\w-]{1,100}\.ndjson/.exec(url)?.[0] ?? '…',
    )
    .replace(/(\.ndjson)(\?|%3F)[^\s"]*/gi, '$1');
  const values = (folder?.query.slice(1).split('&') ?? []).map((pair) => pair.replace(/^[^=]*=/, ''));
  return [...values, ...new URLSearchParams(folder?.query).values()]
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), bare);
}
