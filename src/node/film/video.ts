import { execFile, spawn } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { fileError, messageOf, sceneError } from '../../data/errors.ts';
import { printable } from '../../formats/text.ts';
import type { Scene } from '../../scene/scene.ts';
import { replaceWhole } from '../output.ts';
import type { VideoFormat } from './names.ts';

/** The first that ffmpeg has is taken. Some distributions leave x264 out. */
const ENCODERS: Readonly<Record<VideoFormat, Readonly<Record<string, readonly string[]>>>> = {
  mp4: { libx264: ['-crf', '17'], libopenh264: ['-b:v', '16M'] },
  webm: {
    'libvpx-vp9': ['-crf', '22', '-b:v', '0', '-row-mt', '1', '-cpu-used', '2'],
    libvpx: ['-crf', '8', '-b:v', '16M', '-auto-alt-ref', '0'],
  },
};
/** The colours are sRGB. Players guess otherwise, and differently, unless the file says so. */
const COLOR_TAGS = [
  '-colorspace',
  'bt709',
  '-color_primaries',
  'bt709',
  '-color_trc',
  'iec61966-2-1',
  '-color_range',
  'tv',
];

interface VideoLook {
  readonly size: Scene['size'];
  readonly transparent: boolean;
  readonly title?: string;
}

export interface Video extends VideoLook {
  readonly path: string;
  readonly format: VideoFormat;
  /** As `encoderFor` found it. */
  readonly encoder: string;
  readonly fps: number;
}

/** Finds before any drawing that ffmpeg is missing, or cannot write the format. */
export async function encoderFor(path: string, format: VideoFormat): Promise<string> {
  const instead = 'or write numbered PNGs, with %04d in their name';
  const { stdout } = await promisify(execFile)('ffmpeg', ['-hide_banner', '-encoders']).catch((error) => {
    const cause = error.code === 'ENOENT' ? 'is not on the PATH' : `does not run (${printable(messageOf(error), 200)})`;
    throw fileError(
      path,
      `a video needs ffmpeg, which ${cause}; install it, as with "apt-get install ffmpeg", ${instead}`,
    );
  });
  const names = Object.keys(ENCODERS[format]);
  const found = names.find((name) => stdout.includes(` ${name} `));
  if (found) return found;
  throw fileError(path, `this ffmpeg has none of the encoders ${names.join(', ')}; install one that has, ${instead}`);
}

/** From the first frame. */
export function videoLook(format: VideoFormat, { size, render, overlay }: Scene): VideoLook {
  if (format === 'mp4' && render.transparent)
    throw sceneError('background', 'is transparent, which MP4 cannot hold; write WebM or PNGs');
  return { size, transparent: Boolean(render.transparent), title: overlay?.title.join(' ').replace(/\p{Cc}/gu, ' ') };
}

/** The frames go through a pipe, and the output's name follows `file:`, so ffmpeg reads no name as anything else. */
export function encodeVideo(
  video: Video,
  frames: readonly string[],
  onProgress: (share: number) => void,
): Promise<void> {
  async function* bytes(): AsyncGenerator<Buffer> {
    for (const [at, frame] of frames.entries()) {
      onProgress(at / frames.length);
      yield* createReadStream(frame);
    }
  }
  return replaceWhole(video.path, async (temporary) => {
    const child = spawn('ffmpeg', [...argumentsFor(video), `file:${resolve(temporary)}`], {
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    let said = '';
    child.stderr.on('data', (text) => {
      said = (said + text).slice(0, 2000);
    });
    const ended = new Promise((done) => child.on('error', done).on('close', (code, signal) => done(signal ?? code)));
    const unfed = await pipeline(bytes(), child.stdin).catch(messageOf);
    const status = await ended;
    if (status === 0 && !unfed) return;
    const cause = said.trim().split('\n')[0] || unfed || `it ended with ${status}`;
    throw fileError(video.path, `ffmpeg failed, and the frames are kept: ${printable(cause, 300)}`);
  });
}

function argumentsFor({ format, encoder, fps, size, transparent, title }: Video): string[] {
  // Players need even sides. The last row or column is repeated, so that no pixel is lost or blurred.
  const [right, bottom] = size.map((side) => side % 2);
  const evened =
    right + bottom ? [`pad=iw+${right}:ih+${bottom}`, `fillborders=right=${right}:bottom=${bottom}:mode=smear`] : [];
  const pixels = transparent ? 'yuva420p' : 'yuv420p';
  const filters = [
    ...evened,
    'scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int',
    `format=${pixels}`,
  ];
  return [
    ...['-hide_banner', '-loglevel', 'error', '-xerror'],
    ...['-f', 'image2pipe', '-c:v', 'png', '-framerate', String(fps), '-i', 'pipe:0'],
    ...['-vf', filters.join(','), '-c:v', encoder, ...ENCODERS[format][encoder], ...COLOR_TAGS],
    ...(title ? ['-metadata', `title=${title}`] : []),
    ...(format === 'mp4' ? ['-movflags', '+faststart'] : []),
    ...['-fflags', '+bitexact', '-f', format, '-y'],
  ];
}
