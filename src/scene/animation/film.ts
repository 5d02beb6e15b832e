import { sceneError } from '../../data/errors.ts';
import { orbit } from '../camera.ts';
import { type LoadOptions, type OpenedScene, openScene, type SceneInput, type SceneParts } from '../load.ts';
import { type Overrides, withOverrides } from '../overrides.ts';
import type { Scene } from '../scene.ts';
import { type FilmKeys, filmSchema } from '../schema/film.ts';
import { outlineSchema } from '../schema.ts';
import type { OpenSource } from '../sources.ts';
import { validated } from '../validate.ts';
import { once, onlyOfFiles } from '../warnings.ts';
import { cameraTrack } from './camera-track.ts';
import { animationOf, checkPaths, isOfCamera, valuesOf } from './keyframes.ts';
import { checkTime, stepsBetween, type Times } from './times.ts';
import { EASINGS, mix, type Track } from './tracks.ts';

/** The scenes of a film. Draw them with one renderer, and what they have in common is uploaded once. */
export interface Film {
  readonly frames: number;
  readonly fps: number;
  /** From 0, in any order. A frame is the same whichever were asked for before it. */
  scene(frame: number): Promise<Scene>;
}

const DEFAULT_FRAMES = 120;

export async function loadFilmWith(open: OpenSource, input: SceneInput, options: LoadOptions = {}): Promise<Film> {
  return filmOf(await openScene(open, input, options), options);
}

/** Finds every fault of the keyframes before it returns. With no `film` in the scene, its times are played. */
export function filmOf(opened: OpenedScene, options: LoadOptions): Promise<Film> {
  return opened.naming(async () => {
    const film = await plan(opened, { ...options, warn: options.warn && once(options.warn) });
    let queue: Promise<unknown> = Promise.resolve();
    // One load frees what the one before it does not share with it, so they take turns.
    const scene = (frame: number): Promise<Scene> => {
      const turn = queue.then(() => opened.naming(() => film.scene(frame)));
      queue = turn.then(
        () => undefined,
        () => undefined,
      );
      return turn;
    };
    return { ...film, scene };
  });
}

async function plan(opened: OpenedScene, options: LoadOptions): Promise<Film> {
  const keys =
    validated(outlineSchema, withOverrides(opened.recipe.scene, options.set ?? {})).film ?? filmSchema.parse({});
  const { keyframes, fps } = keys;
  checkPaths(keyframes);
  const last = keyframes.at(-1)?.frame;
  if (last !== undefined && last >= (keys.frames ?? Infinity))
    throw sceneError(
      `film.keyframes.${keyframes.length - 1}.frame`,
      `is ${last}, but the film's last frame is ${Number(keys.frames) - 1}`,
    );

  // Each frame is a scene by itself, with no `film`.
  const set = after(options.set, { ...(keyframes[0]?.frame === 0 && valuesOf(keyframes[0])), film: null });
  const turning = options.turning ?? (keys.orbit !== 0 || keyframes.some((keyframe) => keyframe.orbit));
  const loading = { ...options, set, turning };
  const changes =
    Boolean(timePlayed(keys)) || keyframes.some((keyframe) => !Object.keys(valuesOf(keyframe)).every(isOfCamera));
  const first = await (changes ? probe(opened, loading) : opened.load(loading));
  const { valuesAt, variants, cuts } = await animationOf(keyframes, withOverrides(opened.recipe.scene, set), first);
  const { frames, timeAt } = scheduleOf(keys, first.scene.times);
  if (timeAt && 'time' in valuesAt(0))
    throw sceneError('film.time', 'would hide the `time` of the keyframes; give one of them');

  const changesAt = (frame: number): Overrides => ({ ...valuesAt(frame), ...(timeAt && { time: timeAt(frame) }) });
  const load = async (frame: number, camera?: Scene['camera']): Promise<Scene> =>
    (await opened.load({ ...loading, set: after(set, changesAt(frame)), variants, camera })).scene;
  let latest = { key: JSON.stringify(changesAt(0)), scene: changes ? await load(0) : first.scene };
  const { camera } = latest.scene;
  const cameraAt = cameraTrack(keyframes, camera);
  for (const frame of cuts) if (frame) await load(frame, camera);

  return {
    frames,
    fps,
    scene: async (frame) => {
      if (!Number.isInteger(frame) || frame < 0 || frame >= frames)
        throw sceneError('film', `has no frame ${frame}; it has ${frames}, numbered from 0`);
      const key = JSON.stringify(changesAt(frame));
      if (key !== latest.key) latest = { key, scene: await load(frame, camera) };
      // The last frame stops short of the whole turn, which is the first again.
      const degrees =
        keys.easing === 'linear' ? (keys.orbit * frame) / frames : keys.orbit * EASINGS[keys.easing](frame / frames);
      return { ...latest.scene, camera: orbit(cameraAt(frame), degrees) };
    },
  };
}

/** Loads a scene to learn its times and kinds. Its first step may be blank, which is no fault of its film. */
export function probe(opened: OpenedScene, { set, warn, ...options }: LoadOptions): Promise<SceneParts> {
  return opened.load({ ...options, set: after(set, { 'overlay.colorBars': null }), warn: onlyOfFiles(warn) });
}

function timePlayed({ time, orbit, keyframes }: FilmKeys): NonNullable<FilmKeys['time']> {
  return time ?? (orbit === 0 && !keyframes.length);
}

/** The number of frames, and where times are played the time of each. */
function scheduleOf(keys: FilmKeys, times: Times | undefined): { frames: number; timeAt?: Track<number> } {
  const { keyframes } = keys;
  const time = timePlayed(keys);
  const stated = keys.frames ?? (keyframes.length ? keyframes[keyframes.length - 1].frame + 1 : undefined);
  if (!time) return { frames: stated ?? DEFAULT_FRAMES };
  if (!times && keys.time === undefined)
    throw sceneError('film', 'nothing moves: no layer changes with time, and there is no orbit and no keyframe');
  const [from, to] = time === true ? [times?.start ?? 0, times?.end ?? 0] : time;
  checkTime('film.time', from, times);
  checkTime('film.time', to, times);
  const steps = stepsBetween(times.steps, from, to);
  if (stated === undefined && !times.continuous && steps.length && keys.easing === 'linear')
    return { frames: steps.length, timeAt: (frame) => steps[from <= to ? frame : steps.length - 1 - frame] };
  const frames = stated ?? DEFAULT_FRAMES;
  return { frames, timeAt: (frame) => mix(from, to, EASINGS[keys.easing](frame / (frames - 1 || 1))) };
}

/** Overrides count in their order, so the later ones go to the end. */
function after(earlier: Overrides = {}, later: Overrides): Overrides {
  return Object.fromEntries([
    ...Object.entries(earlier).filter(([path]) => !(path in later)),
    ...Object.entries(later),
  ]);
}
