import type { z } from 'zod';
import { sceneError } from '../data/errors.ts';
import { printable } from '../formats/text.ts';
import { basisOf, type Camera } from './camera.ts';
import type { Scene } from './scene.ts';
import { cameraSchema, sizeSchema } from './schema.ts';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  array: 'a list',
  object: 'an object',
};

/** Gives the value with its defaults, or throws its first fault. `key` is the value's own path in the scene. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown, key = ''): z.output<Schema> {
  const result = schema.safeParse(value, { error: plainMessage });
  if (result.success) return result.data;
  const issue = mostTelling(result.error.issues);
  const path = [key, ...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])];
  const name = path.filter((part) => part !== '').map((part) => printable(String(part)));
  throw sceneError(name.join('.') || 'the scene', issue.message);
}

/** Programs may change these two parts of a loaded scene. */
export function checkView(scene: Scene): void {
  if (!scene?.render?.memory || !scene.layers?.every(({ key }) => key))
    throw sceneError('scene', 'is not loaded; pass what `await loadScene(…)` gives');
  validated(sizeSchema, scene.size, 'size');
  completeCamera(scene.camera);
}

/** A camera that may leave nothing open. */
export function completeCamera(stated: unknown): Camera {
  const { position, target, up, fov, height } = validated(cameraSchema, stated, 'camera');
  const lens = fov === undefined ? height && { height } : { fov };
  if (!position || !target || !up || !lens) throw sceneError('camera', 'needs position, target, up, and fov or height');
  basisOf({ position, target, up });
  return { position, target, up, ...lens };
}

/**
 * A later version explains an unknown key, and a misspelt key a missing one. Of a union's branches, the one that got
 * furthest was meant.
 */
function mostTelling(issues: readonly Issue[]): Issue {
  const issue =
    issues.find(({ path }) => path[0] === 'version') ??
    issues.find(({ code }) => code === 'unrecognized_keys') ??
    issues[0];
  if (issue.code !== 'invalid_union') return issue;
  const branches = issue.errors.filter((errors) => errors.length).map(mostTelling);
  const meant = branches.find(({ code, path }) => path.length || code === 'unrecognized_keys' || code === 'custom');
  return meant ? { ...meant, path: [...issue.path, ...meant.path] } : issue;
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    return issue.input === undefined ? 'is missing' : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  }
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return undefined;
  const bound =
    issue.code === 'too_small'
      ? `${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`
      : `${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
  return issue.origin === 'array' || issue.origin === 'string' ? `must have a length of ${bound}` : `must be ${bound}`;
}
