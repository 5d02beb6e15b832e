import { InterlumeError } from './errors.ts';

/** The most that Interlume takes in. `docs/limits.md` states the same figures. */
export const LIMITS = {
  /** Bytes of one array or one file that is held whole, after decompression. */
  bytes: 2 ** 31 - 1,
  /** Bytes of a header made of text. */
  headerBytes: 64 * 2 ** 20,
  /** Bytes of one chunk of a Zarr array after decoding, and of the index of one shard. */
  chunkBytes: 512 * 2 ** 20,
  /** Of one Zarr image. */
  levels: 64,
  channels: 65_536,
  /** Of a NetCDF grid, in space or in time. An axis that was never written takes no room in its file. */
  axisLength: 10_000_000,
  points: 100_000_000,
  triangles: 200_000_000,
  /** Of one cell mesh, after splitting. */
  tetrahedra: 60_000_000,
  /** Of one model of a molecule. */
  atoms: 5_000_000,
  /** Atoms in a cube as wide as a bond is long, or alpha carbons in one of 9 Å. */
  atomCrowd: 500,
  /** Of one layer of streamlines, path lines or glyphs. */
  seeds: 1_000_000,
  /** Of a streamline or a path line, each way from its seed. One in a closed loop has no end of its own. */
  tracedPoints: 1_000_000,
  /** Depth of nested elements in XML and JSON. */
  nesting: 64,
  layers: 4096,
  /** Of one series of files. */
  timeSteps: 1_000_000,
  /** Of one film. */
  frames: 1_000_000,
  keyframes: 100_000,
  /** Into which one job is divided. */
  shares: 1_000_000,
  /** Of one scene. */
  lights: 8,
  shadowSide: 4096,
  /** Of one layer. The shaders' arrays have this length. */
  clipPlanes: 16,
  /** Pixels along a side of the image. */
  imageSide: 16_384,
  antialias: 8,
  /** Of a transfer function of two dimensions. */
  gradientSlices: 256,
  /** With a look or a colour of their own, in one layer. */
  objects: 65_536,
  transferRows: 65_536,
  /** Samples that `render.step` asks for along a volume's diagonal. */
  stepsPerRay: 4_000_000,
  /** Of one scene. A bit of one word stands for each. */
  cellMedia: 32,
  /** Cells of one mesh that hold one point. */
  overlap: 64,
  /** Entries of a pixel's k-buffer. */
  kBuffer: 4096,
  /** Segments of one line that lie within a tube's width of one of them. */
  tangle: 25_000,
} as const;

/** Call before allocating. `subject` is the file or key, and `what` a plural noun. */
export function checkLimit(subject: string, what: string, count: number, limit: number): void {
  if (count <= limit) return;
  const [found, allowed] = [count, limit].map((value) => value.toLocaleString('en'));
  throw new InterlumeError('limit', `${subject}: ${found} ${what} are more than the limit of ${allowed}`);
}
