import { type Command, InvalidArgumentError } from 'commander';

const MOST_FRAMES = 1_000_000;

/** What the commands that draw have in common. */
export interface SceneOptions {
  readonly size?: [number, number];
  readonly field?: string;
  readonly set?: Readonly<Record<string, unknown>>;
  readonly orbit?: number;
}

export function addSceneOptions(command: Command): Command {
  return command
    .argument(
      '<input...>',
      'a scene file, a PNG that Interlume drew, or data files: volumes, meshes, cells, lines or molecules',
    )
    .option('--size <WxH>', 'the size of the image in pixels, such as 1920x1080', parseSize)
    .option('--field <name>', "the geometry's field to colour by, or the time step or channel from 0")
    .option(
      '--set <path=value>',
      'override one key of the scene, such as layers.0.opacity=0.5; may be repeated',
      addSetting,
    )
    .option('--orbit <frames>', 'draw this many frames, turning once about the scene', parseFrames);
}

function parseSize(text: string): [number, number] {
  const [, width, height] = (/^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim()) ?? []).map(Number);
  if (!width || !height) throw new InvalidArgumentError('It must be a width and a height, such as 800x600.');
  return [width, height];
}

function parseFrames(text: string): number {
  const frames = /^\d+$/.test(text) ? Number(text) : 0;
  if (frames < 1 || frames > MOST_FRAMES)
    throw new InvalidArgumentError(`It must be a count from 1 to ${MOST_FRAMES}.`);
  return frames;
}

/** The value is JSON if it can be, and otherwise text. */
export function addSetting(text: string, earlier: Readonly<Record<string, unknown>> = {}): Record<string, unknown> {
  const [, path, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!path) throw new InvalidArgumentError('It must be a path and a value, such as render.step=0.5.');
  const { [path.trim()]: _, ...others } = earlier;
  try {
    return { ...others, [path.trim()]: JSON.parse(value) };
  } catch {
    return { ...others, [path.trim()]: value };
  }
}
