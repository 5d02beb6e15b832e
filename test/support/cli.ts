import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, inject } from 'vitest';

export const CLI = join(inject('built'), 'cli.mjs');

/** Runs a program with no display. The time limit ends one that never exits. */
export function run(folder: string, [program, ...args]: string[], env: Record<string, string> = {}) {
  const { DISPLAY, WAYLAND_DISPLAY, EGL_PLATFORM, ...headless } = process.env;
  return spawnSync(program, args, { cwd: folder, env: { ...headless, ...env }, encoding: 'utf8', timeout: 100_000 });
}

/** The arguments are a list, or text with a space between them. */
export function interlume(folder: string, args: string | string[], env?: Record<string, string>) {
  return run(folder, [process.execPath, CLI, ...(typeof args === 'string' ? args.split(' ') : args)], env);
}

/** Asserts a silent success, and gives the standard output. */
export function succeeds(...command: Parameters<typeof interlume>): string {
  const { status, stdout, stderr } = interlume(...command);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** Asserts an exit status of 1 with one line on standard error, and gives that line. */
export function fails(...command: Parameters<typeof interlume>): string {
  const { status, stderr } = interlume(...command);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^interlume: \P{Cc}+\n$/u) });
  return stderr.slice('interlume: '.length, -1);
}

export function readPng(folder: string, name: string) {
  const { width, height, data, depth } = decode(readFileSync(join(folder, name)));
  expect(depth).toBe(8);
  return { width, height, pixels: data };
}

export function readJson(folder: string, name: string) {
  return JSON.parse(readFileSync(join(folder, name), 'utf8'));
}
