import { FerryError } from '../../../client/errors';
import { asciiOf, chunksOf, readBytes, surveyEncoding, toText } from '../../../engine/sources/files/content';

const MAX_BYTES = 200e6;
const ADVICE = 'Give references one to a line, or a table saved as CSV.';

/** Bytes that fit no encoding become U+FFFD, which no reference may hold. */
export async function textOfList(content: Blob): Promise<string> {
  if (content.size > MAX_BYTES) throw new FerryError('It is larger than 200 MB. Split it.');
  const bytes = await readBytes(content);
  const survey = surveyEncoding(bytes);
  survey.add(bytes);
  let text = '';
  for await (const part of toText(chunksOf(content), survey.conclude())) text += part;
  if (/^(PK[^ -~]|\xd0\xcf.\xe0)/.test(asciiOf(bytes.subarray(0, 4))))
    throw new FerryError(`It is a workbook or an archive. ${ADVICE}`);
  if (text.includes('\0')) throw new FerryError(`It is not text. ${ADVICE}`);
  if (/^\s*(\{\s*"|\[\s*["{]|<[?!]|<\w+[\s>])/.test(text))
    throw new FerryError(`It is JSON or XML. ${ADVICE}`);
  return text;
}
