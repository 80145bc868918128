// Makes sure that the browser tests have a Chromium.
import { findBrowser } from './find-browser.js';
import { findExecutable } from './find-executable.js';
import { fail, run, runScript } from './run.js';

function installFromApt() {
  if (process.getuid?.() !== 0 || !findExecutable('apt-get')) return false;
  console.error('Installing Chromium with apt-get...');
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  // One unreachable source fails the update, though the lists that matter may have arrived.
  run('apt-get', ['update'], options);
  // Ubuntu has no package of this name, only a stand-in for a snap, which cannot start in a container.
  const isRealPackage = run('apt-cache show chromium | grep -q "^Package: chromium$"', [], { shell: true });
  return (
    isRealPackage && run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium'], options)
  );
}

function installFromPlaywright() {
  console.error("Installing Playwright's Chromium...");
  const canInstallLibraries = process.getuid?.() === 0 && findExecutable('apt-get');
  const flags = ['--no-shell', ...(canInstallLibraries ? ['--with-deps'] : [])];
  return runScript('node_modules/@playwright/test/cli.js', 'install', ...flags, 'chromium');
}

try {
  const hasBrowser =
    findBrowser() || [installFromApt, installFromPlaywright].some((install) => install() && findBrowser());
  if (!hasBrowser) {
    fail(
      'No Chromium was found or could be installed. Install Chromium or Chrome, and set FERRY_CHROMIUM to its path.',
    );
  }
} catch (error) {
  fail(error instanceof Error ? error.message : String(error));
}
