import { fileError } from '../../data/errors.ts';
import { drawPicture, drawTiles, tilesOf, writeTiled } from '../../node/film/picture.ts';
import { readTile, TILE_FILE, tilePath, writeTile } from '../../node/film/tile-files.ts';
import { checkWritable, makeFolder, removeLeftovers, writeWhole } from '../../node/output.ts';
import { itemsOf, listed, missingShares, partsFolderOf, removeParts, type Share, shareOf } from '../../node/shares.ts';
import { overlaySvg } from '../../scene/overlay/svg.ts';
import type { Scene } from '../../scene/scene.ts';
import { type Drawn, notDone, STALE, stillToDraw, type Work } from './work.ts';

/** One picture of any size; or a share of its tiles; or the picture from the tiles of all shares. */
export async function renderStill(scene: Scene, work: Work): Promise<Drawn[]> {
  const { output, overlay, embed, shard, assemble } = work.flags;
  for (const path of [output, overlay]) if (path) await checkWritable(path);
  if (shard) return drawShare(scene, shard, work);
  await removeLeftovers([output]);
  const onProgress = (share: number): void => work.progress.show(share, assemble ? 'assembling' : 'drawing');
  const options = { overlay: !overlay, embed, onProgress };
  const drawn: Drawn[] = [];
  if (assemble) await assembleTiles(scene, assemble, options, work);
  else drawn.push(await drawPicture(await work.renderer(), scene, output, options));
  if (overlay) await writeWhole(overlay, overlaySvg(scene, { embedFont: true }));
  return drawn;
}

async function drawShare(scene: Scene, share: Share, work: Work): Promise<Drawn[]> {
  const folder = partsFolderOf(work.flags.output);
  const [tiles, job] = [tilesOf(scene), await work.job()];
  const isDone = async (number: number): Promise<boolean> =>
    Boolean(await readTile(folder, job.digest, number, tiles[number]));
  const numbers = await stillToDraw(work, job, itemsOf(share, tiles.length), isDone);
  if (!numbers.length) return [];
  await makeFolder(folder);
  await removeLeftovers(numbers.map((number) => tilePath(folder, number)));
  const inParts = {
    numbers,
    take: (number: number, tile: { pixels: Uint8ClampedArray }) => writeTile(folder, job.digest, number, tile.pixels),
  };
  return [await drawTiles(await work.renderer(), scene, inParts, (done) => work.progress.show(done, 'drawing'))];
}

async function assembleTiles(
  scene: Scene,
  count: number,
  options: Parameters<typeof writeTiled>[2],
  work: Work,
): Promise<void> {
  const { output } = work.flags;
  const folder = partsFolderOf(output);
  const [tiles, job] = [tilesOf(scene), await work.job()];
  const read = (number: number): ReturnType<typeof readTile> => readTile(folder, job.digest, number, tiles[number]);
  const lacking = await notDone([...tiles.keys()], async (number) => Boolean(await read(number)));
  const shares = lacking.map((number) => shareOf(number, tiles.length, count));
  if (lacking.length) throw missingShares(output, shares, count, `the tiles ${listed(lacking)} are ${STALE}`);
  await writeTiled(scene, output, options, async (take) => {
    for (const number of tiles.keys()) {
      const pixels = await read(number);
      if (!pixels) throw fileError(tilePath(folder, number), 'changed while the picture was being assembled');
      await take(number, { pixels });
      options.onProgress?.((number + 1) / tiles.length);
    }
  });
  await removeParts(folder, TILE_FILE);
}
