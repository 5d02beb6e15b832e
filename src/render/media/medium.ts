import type { Resources } from '../../gpu/commands.ts';
import type { Modules, ShaderSpec } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { View } from '../view.ts';

/** The longest runs of the three loops within a round of `march.wesl`. */
export const ROUND = { SKIPS: 32, BLENDS: 16, BURST: 6 };

/** Modules, with what they bind. Their paths and names are relative to the folder that they are linked in. */
export interface ShaderPart {
  readonly implementations: Readonly<Record<string, string>>;
  readonly generated: Modules;
  resources(): Resources;
  params(view: View): Uniforms;
}

/** Anything that a ray integrates: `medium`, with the functions that `matter.wesl` lists, and `params::Params`. */
export interface Medium extends ShaderPart {
  /** The most iterations of its own loops in one round of the march. */
  readonly loopsInRound: number;
  /** Whether a ray does well to look seldom for empty space: since there is little, or since looking is dear. */
  readonly skipsSeldom?: boolean;
  readonly walk?: Walk;
}

/**
 * Of a medium that cannot tell what lies at a depth without having come there. It also gives
 *   glide(light, t, limit)   to go on by pieces of its own, where no other medium has matter;
 *   suspend(), resume()      to keep its state from one dispatch to the next;
 *   settle(t, afresh)        after the ray's end at t, until it is true; then faceCount() and isMisordered() hold.
 */
interface Walk {
  readonly stateTexels: number;
  /** The most iterations of its own loops in `emptyUntil`, and in `settle`. */
  readonly loopsInSkip: number;
  readonly loopsInSettling: number;
  /** Whether it has one piece of matter at a time, so that by itself it only glides. */
  readonly isSingle: boolean;
}

export interface LinkedMedia extends Pick<ShaderSpec, 'implementations' | 'generated' | 'conditions'> {
  readonly bricked: boolean;
}

/**
 * The modules of all media, and `allMedia`, through which the march sees them as one. With `inPieces` none glides,
 * so that the march and the lights meet each piece.
 */
export function linkMedia(media: readonly Medium[], inPieces: boolean): LinkedMedia {
  const folders = media.map((_, index) => folderOf(index));
  const walking = folders.filter((_, index) => media[index].walk);
  const each = (line: (folder: string) => string, among = folders): string => among.map(line).join('\n');
  const call = (folder: string): string => `package::${folder}::medium`;
  const aloneUntil = (folder: string): string =>
    folders.reduce((limit, other) => (other === folder ? limit : `min(${limit}, ${other}EmptyUntil)`), 'limit');
  const bricked = Object.entries(inFolders(media, '::', (medium) => medium.implementations))
    .filter(([, module]) => module === 'bricks/bricked')
    .map(([path]) => `package::${path.replaceAll('/', '::')}`);
  // One buffer holds every medium's numbers, since a shader may bind only twelve.
  const allMedia = `
    import package::{view::{Ray, FAR}, composite::light::Glided, media::span::{Crossing, Stretch, shorter, withSpan}};
    struct AllParams {
      ${each((folder) => `${folder}: package::${folder}::params::Params,`)}
    }
    var<uniform> params: AllParams;
    ${each((folder) => `var<private> ${folder}EmptyUntil: f32;`)}
    fn begin(ray: Ray) -> Crossing {
      var crossing = Crossing(0u, vec2f(FAR, 0));
      ${each((folder) => `crossing = withSpan(crossing, ${call(folder)}::begin(ray, params.${folder}));`)}
      ${each((folder) => `crossing.faces -= withSpan(Crossing(), ${call(folder)}::span).faces;`, walking)}
      return crossing;
    }
    fn emptyUntil(t: f32) -> f32 {
      var until = FAR;
      ${each((folder) => `${folder}EmptyUntil = ${call(folder)}::emptyUntil(t); until = min(until, ${folder}EmptyUntil);`)}
      return until;
    }
    fn open(t: f32) -> Stretch {
      var stretch = Stretch(FAR, FAR);
      ${each((folder) => `stretch = shorter(stretch, ${call(folder)}::open(t));`)}
      return stretch;
    }
    fn advance(depths: vec4f, lengths: vec4f) -> mat4x4f {
      var matter = mat4x4f();
      ${each((folder) => `matter += ${call(folder)}::advance(depths, lengths);`)}
      return matter;
    }
    fn glide(light: vec4f, t: f32, limit: f32) -> Glided {
      var glided = Glided(light, t);
      ${each((folder) => `if glided.depth == t { glided = ${call(folder)}::glide(light, t, ${aloneUntil(folder)}); }`, walking)}
      return glided;
    }
    fn suspend() {
      ${each((folder) => `${call(folder)}::suspend();`, walking)}
    }
    fn resume() {
      ${each((folder) => `${call(folder)}::resume();`, walking)}
    }
    fn settle(t: f32, afresh: bool) -> bool {
      return true ${each((folder) => `& ${call(folder)}::settle(t, afresh)`, walking)};
    }
    fn faceCount() -> u32 {
      return 0u ${each((folder) => `+ ${call(folder)}::faceCount()`, walking)};
    }
    fn isMisordered() -> bool {
      return false ${each((folder) => `| ${call(folder)}::isMisordered()`, walking)};
    }
    fn listNeeds() {
      ${bricked.map((locator, at) => `package::bricks::requests::requests.leaderNeeds[${at}] = ${locator}::wantedId;`).join('\n')}
    }`;
  return {
    bricked: bricked.length > 0,
    conditions: {
      walks: walking.length > 0,
      glides: walking.length > 0 && !inPieces,
      mixes: inPieces || media.length > 1 || !media[0].walk?.isSingle,
    },
    implementations: inFolders(media, '/', (medium) => medium.implementations),
    generated: { ...inFolders(media, '/', (medium) => medium.generated), allMedia },
  };
}

export function mediaResources(media: readonly Medium[], view: View): Resources {
  const params = media.reduce((all, medium) => all.append(medium.params(view)), new Uniforms());
  return { ...inFolders(media, '.', (medium) => medium.resources()), params };
}

function folderOf(index: number): string {
  return `medium${index}`;
}

function inFolders<Value>(
  media: readonly Medium[],
  separator: string,
  part: (medium: Medium) => Readonly<Record<string, Value>>,
): Record<string, Value> {
  return Object.fromEntries(
    media.flatMap((medium, index) =>
      Object.entries(part(medium)).map(([name, value]) => [folderOf(index) + separator + name, value]),
    ),
  );
}
