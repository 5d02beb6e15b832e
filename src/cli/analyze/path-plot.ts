// Frame time and depth complexity along a camera path, after figure 2 of Lindholm and others 2015.
import { scaleLinear } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import { encode } from 'fast-png';
import { bottomAxis, leftAxis, type Scale } from './axes.ts';
import { count, greatest, percentWithin } from './numbers.ts';
import { type FrameFigures, SNAPSHOTS, type Snapshot, type Survey } from './survey.ts';
import { box, element, FAINT_INK, figure, INK, line, type Markup, text, WIDTH } from './svg.ts';

const [LEFT, RIGHT] = [76, WIDTH - 140];
const PICTURES = { top: 64, bottom: 150 };
const TIMES = { top: 172, bottom: 310 };
const COVERAGE = { top: 340, bottom: 530 };
const HEIGHT = 584;
const MOST_BARS = 120;
const MOST_BANDS = 7;
/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const STAGE_COLORS = { fill: '#e69f00', resolve: '#0072b2', composite: '#cc79a7' };

interface LegendEntry {
  readonly label: string;
  readonly color: string;
}

/** A range of depth complexities. */
interface Band extends LegendEntry {
  readonly first: number;
  readonly last: number;
}

export function pathPlot({ title, frames, snapshots, deepest }: Survey): string {
  const x = scaleLinear([-0.5, frames.length - 0.5], [LEFT, RIGHT]);
  const subtitle = `${count(frames.length)} frames of ${deepest.width} × ${deepest.height} pixels, in one turn`;
  return figure(HEIGHT, `Orbit about ${title}`, subtitle, [
    ...snapshots.flatMap((snapshot) => picture(x, snapshot)),
    ...timePanel(x, frames),
    ...coveragePanel(x, frames, bandsUpTo(deepest.stats.maxDepthComplexity)),
    ...bottomAxis(x, COVERAGE.bottom, x.ticks().filter(Number.isInteger), 'Frame'),
  ]);
}

function picture(x: Scale, { frame, image }: Snapshot): Markup[] {
  const png = encode({ width: image.width, height: image.height, data: image.pixels });
  const href = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  // Frames are whole numbers, so on a short path two pictures may lie nearer than a fifth of it.
  const frames = x.domain()[1] + 0.5;
  const width = (x(Math.max(Math.floor(frames / SNAPSHOTS), 1)) - x(0)) * 0.96;
  return [
    line(x(frame), PICTURES.bottom, x(frame), TIMES.bottom, { stroke: FAINT_INK, 'stroke-dasharray': '2 3' }),
    element('image', {
      x: x(frame) - width / 2,
      y: PICTURES.top,
      width,
      height: PICTURES.bottom - PICTURES.top,
      preserveAspectRatio: 'xMidYMax',
      href,
    }),
  ];
}

function timePanel(x: Scale, frames: readonly FrameFigures[]): Markup[] {
  const whole = { label: 'whole frame', color: INK, times: frames.map(({ ms }) => ms) };
  const stages = Object.entries(STAGE_COLORS).map(([label, color]) => ({
    label,
    color,
    times: frames.map((frame) => frame.stages[label as keyof typeof STAGE_COLORS]),
  }));
  const y = scaleLinear([0, greatest(whole.times)], [TIMES.bottom, TIMES.top]).nice(4);
  const curves = [whole, ...stages].map(({ color, times }) => {
    const points = times.map((ms, frame) => `${x(frame).toFixed(1)},${y(ms).toFixed(1)}`).join(' ');
    return element('polyline', {
      points,
      fill: 'none',
      stroke: color,
      'stroke-width': 1.8,
      'stroke-linejoin': 'round',
    });
  });
  return [...leftAxis(x, y, y.ticks(4), 'Time, ms'), ...curves, ...legend(TIMES.top, 'Stage', [whole, ...stages])];
}

function coveragePanel(x: Scale, frames: readonly FrameFigures[], bands: readonly Band[]): Markup[] {
  const mostCovered = greatest(frames.map(({ histogram }) => percentWithin(histogram, 1)));
  const y = scaleLinear([0, mostCovered || 100], [COVERAGE.bottom, COVERAGE.top]).nice(5);
  const stride = Math.ceil(frames.length / MOST_BARS);
  const bars = frames.flatMap(({ histogram }, frame) => {
    if (frame % stride) return [];
    const [left, right] = [x(frame - 0.5), x(Math.min(frame + stride, frames.length) - 0.5)];
    const gap = (right - left) / 12;
    const heightFrom = (first: number): number => y(percentWithin(histogram, first));
    // The deepest band lies on the axis, where a thin one is easiest to follow.
    return bands.map(({ first, last, color }) =>
      box(left + gap, heightFrom(first), right - gap, heightFrom(last + 1), color),
    );
  });
  return [
    ...leftAxis(x, y, y.ticks(5), 'Share of the pixels, %'),
    ...bars,
    ...legend(COVERAGE.top, 'Depth complexity', bands),
  ];
}

/** Bands end at powers of two, as the classes of lists do. */
function bandsUpTo(deepest: number): Band[] {
  const topPower = Math.ceil(Math.log2(Math.max(deepest, 1)));
  const length = Math.min(topPower + 1, MOST_BANDS);
  return Array.from({ length }, (_, band) => {
    const last = 2 ** (topPower - length + 1 + band);
    const first = band ? last / 2 + 1 : 1;
    const label = first === last ? count(last) : `${count(first)} to ${count(last)}`;
    return { first, last, label, color: interpolateViridis(band / Math.max(length - 1, 1)) };
  });
}

function legend(top: number, heading: string, entries: readonly LegendEntry[]): Markup[] {
  const left = RIGHT + 18;
  return [
    text(left, top + 10, heading, { 'font-weight': 'bold' }),
    ...entries.flatMap(({ label, color }, row) => {
      const baseline = top + 30 + 18 * row;
      return [box(left, baseline - 10, left + 12, baseline + 2, color), text(left + 18, baseline, label)];
    }),
  ];
}
