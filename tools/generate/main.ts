import { GeneratorError } from './error';
import { generate } from './generate';
import { SETTINGS } from './settings';

try {
  console.log(await generate(process.argv.slice(2), SETTINGS));
} catch (error) {
  if (!(error instanceof GeneratorError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
