import type { Range } from '../../data/arrays.ts';
import { type Grid, realRange } from '../../data/grid.ts';
import { cached } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { Distribution } from './distribution.ts';
import { Texture } from './texture.ts';

/** What a volume's values seem to be of. `docs/scans.md` lists the rules. */
export interface VolumeKind {
  readonly name: 'constant' | 'ct' | 'signed' | 'body' | 'features' | 'block' | 'peaks' | 'field';
  /** The values that its look spans. Of a signed field they are sizes, and those below the first are clear. */
  readonly window: Range;
  /** Of a field that fills its grid: its most ordinary value. */
  readonly middle?: number;
  /** Of peaks: how thick they are, in world units. */
  readonly thickness?: number;
}

/** The share of values at each end that a look need not tell apart. */
const OUTLIERS = 0.001;
/** So many samples are no stray voxels. */
const FEWEST = 20;
/** A smooth field has fewer peaks for each voxel. */
const SMOOTH = 0.03;
/** Lobes are more coherent than this, and ripples less. */
const LOBES = 0.5;
/** The same, for those that are far weaker than the lobes of the other sign. */
const SMOOTH_LOBES = 0.7;
/** A tail so much longer than the other is of something else than the bulk's own spread. */
const LOPSIDED = 1.5;
/** Of all voxels, and of those on the faces: with more of them shown, the grid has no background. */
const FILLED = 0.5;

const known = new WeakMap<Grid, VolumeKind>();

export function kindOfVolume(grid: Grid): VolumeKind {
  return cached(known, grid, () => judged(grid));
}

/** Its values from the darkest to the brightest, but for outliers. */
export function spreadOf(all: Distribution): Range {
  return [all.quantile(OUTLIERS), all.quantile(1 - OUTLIERS)];
}

function judged(grid: Grid): VolumeKind {
  const all = Distribution.of(grid);
  const [least, most] = realRange(grid, statisticsOf(grid.values).range);
  if (!(least < most)) return { name: 'constant', window: [least, least] };
  if (looksLikeCt(all)) return { name: 'ct', window: spreadOf(all) };
  const texture = new Texture(grid);
  const signed = signedWindow(all, texture);
  if (signed) return { name: 'signed', window: signed };

  const [background] = spreadOf(all);
  const raised = all.above(background);
  if (!raised.values.length) return { name: 'body', window: [background < most ? background : least, most] };
  const threshold = all.threshold(raised.quantile(0.995));
  const low = background + 0.55 * (threshold - background);
  const window: Range = [low, Math.max(all.above(threshold).quantile(0.99), threshold)];
  const { peaks, length } = texture.runs(window);
  const isFilled = Math.min(texture.facesAbove(low), all.shareWithin(low, most)) > FILLED;
  if (isFilled) return filling(all, peaks < SMOOTH, texture) ?? { name: 'body', window };
  // A body has an edge, and so few of its lowest values. Peaks have wide skirts.
  const quarter = (window[1] - low) / 4;
  const hasSkirts = all.shareWithin(low, low + quarter) > LOPSIDED * all.shareWithin(low + quarter, low + 2 * quarter);
  return { name: peaks < (hasSkirts ? 2 * SMOOTH : SMOOTH / 2) ? 'peaks' : 'body', window, thickness: length };
}

/** Air near −1000 and water near 0, with nothing so far below as a signed field would have. */
function looksLikeCt(all: Distribution): boolean {
  return all.shareWithin(-1100, -800) > 0.03 && all.shareWithin(-150, 150) > 0.03 && all.shareWithin(-700, -300) < 0.1;
}

/** Undefined unless both signs matter. The troughs around a density's peaks, and the noise about 0, do not. */
function signedWindow(all: Distribution, texture: Texture): Range | undefined {
  const [low, high] = spreadOf(all);
  const [lesser, greater] = [Math.min(-low, high), Math.max(-low, high)];
  if (!(lesser > greater / 1000) || Math.abs(all.quantile(0.5)) > lesser / 4) return undefined;
  const sign = -low < high ? -1 : 1;
  // Lobes about a point charge are steep, so they are judged by their skirts.
  const ofLesser = new Distribution(all.values.map((value) => sign * value).sort()).above(0);
  const skirt = ofLesser.quantile(0.8);
  const needed = greater < LOPSIDED * lesser ? 0 : greater < 5 * lesser ? LOBES : SMOOTH_LOBES;
  if (texture.coherence((value) => sign * value >= skirt) < needed) return undefined;
  const sizes = new Distribution(all.values.map(Math.abs).sort()).above(0);
  const full = Math.min(sizes.quantile(0.98), 2 * lesser);
  return [Math.min(Math.max(sizes.quantile(0.7), 0.2 * full), 0.5 * full), full];
}

/** Of matter that fills its grid. */
function filling(all: Distribution, isSmooth: boolean, texture: Texture): VolumeKind | undefined {
  const [low, high] = spreadOf(all);
  const middle = all.quantile(0.5);
  const brightest = Math.max(high, all.values.at(-FEWEST) ?? high);
  const standsOut = high - middle > LOPSIDED * (middle - low) || brightest - middle > 2 * LOPSIDED * (middle - low);
  const dim = all.quantile(0.1);
  if (isSmooth && !(standsOut && texture.coherence((value) => value <= dim) < LOBES))
    return low < high ? { name: 'field', window: [low, high], middle } : undefined;
  if (!standsOut) return low < high ? { name: 'block', window: [low, high] } : undefined;
  // Where features are rare, Otsu's threshold would part the noise itself.
  const noise = middle + 2.5 * (all.quantile(0.84) - middle);
  const rare = high - middle <= LOPSIDED * (middle - low) ? high : middle;
  const threshold = all.above(rare).threshold(brightest);
  const start = Math.max(middle + 0.8 * (threshold - middle), Math.min(noise, threshold), rare);
  return { name: 'features', window: [start, Math.max(all.above(threshold).quantile(0.9), (start + brightest) / 2)] };
}
