import { createRequire } from 'node:module';
import { findExecutable } from './find-executable.js';

const BROWSER_COMMANDS = ['chromium', 'chromium-browser', 'google-chrome'];

/**
 * The Chromium that tests drive: FERRY_CHROMIUM, else one on PATH, else Playwright's own.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const chosen = process.env.FERRY_CHROMIUM;
  if (!chosen) return BROWSER_COMMANDS.map(findExecutable).find(Boolean) ?? findPlaywrightBrowser();

  const path = findExecutable(chosen);
  if (!path) throw new Error(`FERRY_CHROMIUM is "${chosen}", which is not a program that can be run.`);
  return path;
}

/** @returns {string | undefined} */
function findPlaywrightBrowser() {
  try {
    /** @type {typeof import('@playwright/test')} */
    const { chromium } = createRequire(import.meta.url)('@playwright/test');
    return findExecutable(chromium.executablePath());
  } catch {
    // Playwright is not installed yet, or has no browser for this platform.
    return undefined;
  }
}
