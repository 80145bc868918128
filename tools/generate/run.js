// Node 20 does not run TypeScript, so Vite does.
import { runnerImport } from 'vite';
import { ROOT } from '../setup/run.js';

process.chdir(ROOT);
await runnerImport('/tools/generate/main.ts', { root: ROOT, logLevel: 'error' });
