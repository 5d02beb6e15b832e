import { InterlumeError, sceneError, within } from '../../data/errors.ts';
import { printable } from '../../formats/text.ts';
import { firstIndex } from '../../math/curve.ts';
import { layerKeys } from '../load/keys.ts';
import type { SceneParts } from '../load.ts';
import { type Overrides, pathOf, valueAt, withOverrides } from '../overrides.ts';
import type { FilmKeys } from '../schema/film.ts';
import { type LayerType, outlineSchema } from '../schema.ts';
import { validated } from '../validate.ts';
import { blendOf, canBlend } from './blends.ts';
import { MOMENTS } from './moment.ts';
import { checkTime } from './times.ts';
import { type Stop, type Track, trackOf } from './tracks.ts';

export type Keyframes = FilmKeys['keyframes'];

/** The keys of the scene that keyframes move, but for the camera. */
export interface Animation {
  readonly valuesAt: Track<Overrides>;
  /** See `MomentRequest.variants`. */
  readonly variants?: readonly Overrides[];
  /** At these, some key of a layer jumps, and may name other data. */
  readonly cuts: readonly number[];
}

/** All frames of a film are of one size and kind. */
const FIXED = ['size', 'film', 'version', '$schema'];

/** A keyframe's values by plain paths. A camera may be given in part. */
export function valuesOf({ set }: Keyframes[number]): Overrides {
  const entries = Object.entries(set).flatMap(([path, value]) =>
    path === 'camera' && typeof value === 'object' && value
      ? Object.entries(value).map(([name, part]) => [`camera.${name}`, part])
      : [[pathOf(path).join('.'), value]],
  );
  return Object.fromEntries(entries);
}

export function checkPaths(keyframes: Keyframes): void {
  for (const [at, keyframe] of keyframes.entries()) {
    const path = Object.keys(valuesOf(keyframe)).find(
      (own) => FIXED.includes(pathOf(own)[0]) || /^layers(\.\d+)?$/.test(own),
    );
    if (path) throw sceneError(`film.keyframes.${at}.set.${printable(path)}`, 'cannot change within a film');
  }
}

/** `first` is what the description came to. A key sets out from its value there. */
export async function animationOf(keyframes: Keyframes, description: unknown, first: SceneParts): Promise<Animation> {
  const stopsOf = new Map<string, Stop<unknown>[]>();
  for (const [at, keyframe] of keyframes.entries()) {
    const { frame, easing } = keyframe;
    for (const [path, value] of Object.entries(valuesOf(keyframe))) {
      if (isOfCamera(path)) continue;
      if (!stopsOf.has(path)) stopsOf.set(path, []);
      stopsOf.get(path)?.push({ frame, easing, value, key: `film.keyframes.${at}` });
    }
  }
  // A part of a key goes over the whole.
  const paths = [...stopsOf.keys()].sort((a, b) => pathOf(a).length - pathOf(b).length);
  const check = await checkerFor(description, first, paths);
  const own = (path: string): Stop<unknown>[] => stopsOf.get(path) ?? [];
  const lastValues = (frame: number): Overrides =>
    Object.fromEntries(
      paths.flatMap((path) => {
        const reached = firstIndex(own(path).length, (at) => own(path)[at].frame > frame);
        return reached ? [[path, own(path)[reached - 1].value]] : [];
      }),
    );
  for (const [at, { frame }] of keyframes.entries()) inKeyframe(at, () => check(lastValues(frame)));

  const tracks = paths.map((path) => {
    const stops = withStart(path, own(path), description, first);
    const track = trackOf(stops, (from, to) =>
      blendOf(path, from, to, (value) => passes(() => check({ ...lastValues(to.frame), [path]: value }))),
    );
    return { path, stops, track, glides: stops.every(({ value }) => canBlend(value, stops[0].value)) };
  });
  const ofLayers = tracks.filter(({ path }) => path.startsWith('layers.'));
  const gliding = ofLayers.filter(({ glides }) => glides);
  const variantOf = (moment: number): Overrides =>
    Object.fromEntries(
      gliding.map(({ path, stops }) => [path, stops[Math.round((moment * (stops.length - 1)) / (MOMENTS - 1))].value]),
    );
  return {
    valuesAt: (frame) => Object.fromEntries(tracks.map(({ path, track }) => [path, track(frame)])),
    variants: gliding.length ? Array.from({ length: MOMENTS }, (_, moment) => variantOf(moment)) : undefined,
    cuts: [...new Set(ofLayers.flatMap(({ glides, stops }) => (glides ? [] : stops.map(({ frame }) => frame))))],
  };
}

export function isOfCamera(path: string): boolean {
  return pathOf(path)[0] === 'camera';
}

function withStart(path: string, stops: Stop<unknown>[], description: unknown, first: SceneParts): Stop<unknown>[] {
  const [{ frame, value, key }] = stops;
  if (frame === 0) return stops;
  const { scene, loaded } = first;
  const [, index, inner] = /^layers\.(\d+)\.(.*)/.exec(path) ?? [];
  const isOwn = (layer: { index: number }): boolean => layer.index === Number(index);
  const unstated = inner
    ? [loaded.find(isOwn)?.keys, scene.layers.find(isOwn)].map((holder) => valueAt(holder, inner))
    : [valueAt(validated(outlineSchema, description), path), path === 'time' ? scene.times?.start : undefined];
  const start = valueAt(description, path) ?? unstated.find((other) => canBlend(value, other));
  if (start !== undefined || typeof value !== 'number')
    return [{ ...stops[0], frame: 0, value: start ?? null }, ...stops];
  if (stops.length > 1) return stops;
  throw sceneError(`${key}.set.${printable(path, 100)}`, 'has nothing to start from; give it a value in the scene too');
}

/** Gives what throws the first fault of the description with other values, and reads no data. */
async function checkerFor(
  description: unknown,
  { scene, sources }: SceneParts,
  paths: readonly string[],
): Promise<(values: Overrides) => void> {
  const still = withOverrides(description, { film: null });
  const { layers } = validated(outlineSchema, still);
  const types = new Map<number, LayerType>();
  for (const [index, { type, source, member }] of layers.entries()) {
    if (!paths.some((path) => path.startsWith(`layers.${index}.`))) continue;
    types.set(index, type ?? (await sources.of(source as string, '', undefined, member as number | undefined)).kind);
  }
  return (values) => {
    const outline = validated(outlineSchema, withOverrides(still, values));
    if (outline.layers.length > layers.length) throw sceneError(`layers.${layers.length}`, 'does not exist');
    if (outline.time !== undefined) checkTime('time', outline.time, scene.times);
    for (const [index, type] of types) layerKeys(outline.layers[index], type, `layers.${index}`);
  };
}

/** Puts a keyframe's path before any fault of the work. */
export function inKeyframe<Result>(at: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InterlumeError ? within(`film.keyframes.${at}`, error) : error;
  }
}

function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof InterlumeError) return false;
    throw error;
  }
}
