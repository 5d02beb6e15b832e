import type { Resources } from '../../gpu/commands.ts';
import type { Modules, ShaderSpec } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { View } from '../view.ts';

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
}

/** The modules of all media, and `allMedia`, through which the march sees them as one. */
export function linkMedia(
  media: readonly Medium[],
): Pick<ShaderSpec, 'implementations' | 'generated'> & { bricked: boolean } {
  if (!media.length) return { bricked: false };
  const each = (line: (folder: string) => string): string => media.map((_, index) => line(folderOf(index))).join('\n');
  const call = (folder: string): string => `package::${folder}::medium`;
  const bricked = Object.entries(inFolders(media, '::', (medium) => medium.implementations))
    .filter(([, module]) => module === 'bricks/bricked')
    .map(([path]) => `package::${path.replaceAll('/', '::')}`);
  // One buffer holds every medium's numbers, since a shader may bind only twelve.
  const allMedia = `
    import package::{view::{Ray, FAR}, media::span::{Crossing, Stretch, shorter, withSpan}};
    struct AllParams {
      ${each((folder) => `${folder}: package::${folder}::params::Params,`)}
    }
    var<uniform> params: AllParams;
    fn begin(ray: Ray) -> Crossing {
      var crossing = Crossing(0u, vec2f(FAR, 0));
      ${each((folder) => `crossing = withSpan(crossing, ${call(folder)}::begin(ray, params.${folder}));`)}
      return crossing;
    }
    fn emptyUntil(t: f32) -> f32 {
      var until = FAR;
      ${each((folder) => `until = min(until, ${call(folder)}::emptyUntil(t));`)}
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
    fn listNeeds() {
      ${bricked.map((locator, at) => `package::bricks::requests::requests.leaderNeeds[${at}] = ${locator}::wantedId;`).join('\n')}
    }`;
  return {
    bricked: bricked.length > 0,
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
