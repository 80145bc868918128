import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { dependenciesMatchLock } from './dependencies.js';
import { findBrowser } from './find-browser.js';

let root: string;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'ferry-setup-'));
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(root, { recursive: true });
});

describe('dependenciesMatchLock', () => {
  const one = { 'node_modules/one': { version: '1.0.0' } };
  const two = { 'node_modules/two': { version: '2.0.0' } };

  function arrange(locked, installed) {
    writeFileSync(join(root, 'package-lock.json'), JSON.stringify({ packages: { '': {}, ...locked } }));
    if (!installed) return;
    for (const path of Object.keys(installed)) mkdirSync(join(root, path), { recursive: true });
    writeFileSync(join(root, 'node_modules/.package-lock.json'), JSON.stringify({ packages: installed }));
  }

  it.each([
    ['the same packages', one, one, true],
    ["another platform's binary", { ...one, 'node_modules/two': { optional: true } }, one, true],
    ['an entry that nothing needs', { ...one, 'node_modules/two': { extraneous: true } }, one, true],
    ['no install', one, undefined, false],
    ['a new package', { ...one, ...two }, one, false],
    ['a dropped package', one, { ...one, ...two }, false],
    ['another version', one, { 'node_modules/one': { version: '0.9.0' } }, false],
  ])('judges %s', (_, locked, installed, expected) => {
    arrange(locked, installed);
    expect(dependenciesMatchLock(root)).toBe(expected);
  });

  it('notices a deleted folder', () => {
    arrange(one, one);
    rmSync(join(root, 'node_modules/one'), { recursive: true });
    expect(dependenciesMatchLock(root)).toBe(false);
  });
});

describe('findBrowser', () => {
  function program(name) {
    writeFileSync(join(root, name), '', { mode: 0o755 });
    return join(root, name);
  }

  it('prefers the setting, then Chromium on PATH, then Chrome', () => {
    vi.stubEnv('FERRY_CHROMIUM', undefined);
    vi.stubEnv('PATH', root);
    const chrome = program('google-chrome');
    expect(findBrowser()).toBe(chrome);
    const chromium = program('chromium');
    expect(findBrowser()).toBe(chromium);
    vi.stubEnv('FERRY_CHROMIUM', program('mine'));
    expect(findBrowser()).toBe(join(root, 'mine'));
  });

  it('refuses a setting that names no program', () => {
    vi.stubEnv('FERRY_CHROMIUM', join(root, 'missing'));
    expect(findBrowser).toThrow('FERRY_CHROMIUM');
  });
});
