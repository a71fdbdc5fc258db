import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { removeCodeCaches, writeCodeCache } from '../../scripts/lib/code-cache';
import { codeCacheIn, loadBundle } from '../../src/cli/code-cache';
import { processTerminal } from '../../src/cli/terminal';

let directory: string;

function load() {
  const { commandLine, script } = loadBundle(directory);
  return [commandLine.runCommandLine(['a', 'b'], processTerminal()), script.cachedDataRejected];
}

beforeEach(() => {
  directory = mkdtempSync(path.join(tmpdir(), 'epwm-cache-'));
  writeFileSync(
    path.join(directory, 'commands.js'),
    `module.exports = { runCommandLine: (words) => require('node:path').posix.join(...words) }; // ${directory}`,
  );
});
afterEach(() => rmSync(directory, { recursive: true }));

it('loads the commands with the code cache of the build', () => {
  writeCodeCache(directory);
  expect(load()).toEqual(['a/b', false]);
});

it('loads them without a cache, and with one that is damaged', () => {
  expect(load()).toEqual(['a/b', undefined]);
  writeFileSync(codeCacheIn(directory), 'damaged');
  expect(load()[0]).toBe('a/b');
});

it("removes each Node's cache before a new build", () => {
  writeCodeCache(directory);
  writeFileSync(path.join(directory, 'commands.v16.0.0-win32-x64.cache'), '');
  removeCodeCaches(directory);
  expect(readdirSync(directory)).toEqual(['commands.js']);
});
