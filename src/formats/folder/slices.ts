import { fileError } from '../../data/errors.ts';
import { contentOf } from '../bytes/inflate.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import { planeReader } from '../planes.ts';
import type { Input } from '../reader.ts';
import { loadOnce, Recent } from '../recent.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { counted } from '../text.ts';
import { sequenceAmong } from './names.ts';

/** Images in natural order, as the slices of one volume. The first gives the voxels' size and the channels. */
export async function readSlices(input: Input, images: readonly ByteSource[]): Promise<GridReader> {
  const { name } = input.source;
  if (images.length === 1) return openImage(input, images[0]);
  // Each file of an OME-TIFF set describes the whole of it.
  const whole = /\.ome\.tiff?$/i.test(images[0].name) ? await openImage(input, images[0]) : undefined;
  if (whole?.header.facts?.files === images.length) return whole;

  const files = sequenceAmong(input, images);
  const first = await openImage(input, files[0]);
  const { dims } = first.header;
  if (dims[2] > 1) throw fileError(name, `holds whole stacks, not slices; give one of them, such as ${files[0].name}`);
  const latest = new Recent<Promise<GridReader>>(1);
  const sliceAt = (slice: number): Promise<GridReader> =>
    loadOnce(latest, String(slice), 1, async () => {
      const reader = await openImage({ ...input, warn: undefined }, files[slice]);
      const [found, wanted] = [reader, first].map(({ header }) => describe(header));
      if (found !== wanted) throw fileError(files[slice].name, `has ${found}, but ${baseName(files[0])} has ${wanted}`);
      return reader;
    });
  const header: GridHeader = { ...first.header, dims: [dims[0], dims[1], files.length] };
  const stack = planeReader(name, header, async (slice, volume) => (await sliceAt(slice)).readSlab(0, 1, volume));
  return {
    ...stack,
    async readRows(slice, top, count, volume) {
      const { readRows, readSlab } = await sliceAt(slice);
      if (readRows) return readRows(0, top, count, volume);
      return (await readSlab(0, 1, volume)).slice(top * dims[0], (top + count) * dims[0]);
    },
  };
}

async function openImage(input: Input, source: ByteSource): Promise<GridReader> {
  if (source.size === 0) throw fileError(source.name, 'is empty');
  const content = await contentOf(source);
  const isPng = (await content.read(0, 1))[0] === 0x89;
  const read = isPng ? (await import('./png.ts')).readPng : (await import('../tiff/read.ts')).readTiff;
  return read({ ...input, source, content });
}

function describe({ dims, type, volumes, slope, intercept }: GridHeader): string {
  const scaling = slope === 1 && intercept === 0 ? '' : `, scaled by ${slope} from ${intercept}`;
  return `${dims.join(' × ')} voxels of ${type} in ${counted(volumes, 'channel')}${scaling}`;
}
