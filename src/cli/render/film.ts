import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { frameName, videoFormatOf } from '../../node/film/names.ts';
import { drawPicture } from '../../node/film/picture.ts';
import { encodeVideo, videoLook } from '../../node/film/video.ts';
import { checkWritable, makeFolder, removeLeftovers, writeWhole } from '../../node/output.ts';
import { isWholePng } from '../../node/png.ts';
import { itemsOf, listed, missingShares, partsFolderOf, removeParts, shareOf, WHOLE } from '../../node/shares.ts';
import { digestOf } from '../../node/stamps.ts';
import type { Film } from '../../scene/animation/film.ts';
import { overlaySvg } from '../../scene/overlay/svg.ts';
import { type Drawn, notDone, STALE, stillToDraw, type Work } from './work.ts';

const FRAME_FILE = /^\.?frame-\d+\.png/;

/** Draws the frames that are not there yet, or only checks that all are. With an `encoder`, they then become the video. */
export async function renderFilm(film: Film, encoder: string | undefined, work: Work): Promise<Drawn[]> {
  const { flags, progress } = work;
  const { output, overlay, shard, assemble } = flags;
  const format = videoFormatOf(output);
  const folder = partsFolderOf(output);
  const pathOf = (frame: number): string =>
    format ? join(folder, frameName('frame-%06d.png', frame)) : frameName(output, frame);
  const own = itemsOf(shard ?? WHOLE, film.frames);
  const look = format && videoLook(format, await film.scene(0));
  await checkAll(format ? [output] : own.map(pathOf));
  if (overlay) await checkAll(own.map((frame) => frameName(overlay, frame)));

  const job = await work.job();
  const markOf = (frame: number): string => digestOf([job.digest, frame]);
  const isDone = async (frame: number): Promise<boolean> =>
    (!overlay || existsSync(frameName(overlay, frame))) && (await isWholePng(pathOf(frame), markOf(frame)));
  const lacking = await (assemble ? notDone(own, isDone) : stillToDraw(work, job, own, isDone));
  if (assemble && lacking.length) {
    const shares = lacking.map((frame) => shareOf(frame, film.frames, assemble));
    throw missingShares(output, shares, assemble, `the frames ${listed(lacking)} are ${STALE}`);
  }

  if (format && lacking.length) await makeFolder(folder);
  await removeLeftovers(lacking.flatMap((frame) => [pathOf(frame), ...(overlay ? [frameName(overlay, frame)] : [])]));
  const drawn: Drawn[] = [];
  for (const [done, frame] of lacking.entries()) {
    const onProgress = (share: number): void =>
      progress.show((done + share) / lacking.length, `frame ${frame + 1} of ${film.frames}`);
    onProgress(0);
    const scene = await film.scene(frame);
    // The PNG comes last, and so vouches for both.
    if (overlay) await writeWhole(frameName(overlay, frame), overlaySvg(scene, { embedFont: true }));
    const options = { overlay: !overlay, embed: flags.embed && !format, mark: markOf(frame), onProgress };
    drawn.push({ frame, ...(await drawPicture(await work.renderer(), scene, pathOf(frame), options)) });
  }

  if (format && look && encoder) {
    progress.stop();
    await removeLeftovers([output]);
    const video = { path: output, format, encoder, fps: film.fps, ...look };
    await encodeVideo(video, own.map(pathOf), (share) => progress.show(share, 'encoding'));
    await removeParts(folder, FRAME_FILE);
  }
  return drawn;
}

/** Only the first of each folder is tried, but none may be a folder itself. */
async function checkAll(paths: readonly string[]): Promise<void> {
  const folders = new Set<string>();
  for (const path of paths) {
    if (!folders.has(dirname(path)) || existsSync(path)) await checkWritable(path);
    folders.add(dirname(path));
  }
}
