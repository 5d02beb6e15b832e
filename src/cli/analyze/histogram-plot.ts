import { scaleLinear, scaleLog } from 'd3-scale';
import type { Analysis } from '../../node/index.ts';
import { bottomAxis, leftAxis, type Scale } from './axes.ts';
import { complexityColors } from './complexity-image.ts';
import { count, greatest, percentWithin, pixelsWithin, rounded } from './numbers.ts';
import type { Survey } from './survey.ts';
import { box, FAINT_INK, figure, line, type Markup, text, WIDTH } from './svg.ts';

const PANEL = { left: 100, right: WIDTH - 30, top: 112, bottom: 380 };
const COLOR_BAR = { top: PANEL.bottom + 4, bottom: PANEL.bottom + 16 };
const HEIGHT = 450;
const MOST_BARS = 200;
const MARKED_PERCENTILES = [50, 90, 99] as const;

/** The histogram of the deepest frame. Its axis is also the colour scale of the depth complexity image. */
export function histogramPlot(survey: Survey): string {
  const { stats, analysis } = survey.deepest;
  const deepest = Math.max(stats.maxDepthComplexity, 1);
  const binWidth = Math.ceil(deepest / MOST_BARS);
  const bins = Array.from({ length: Math.ceil(deepest / binWidth) }, (_, bin) => {
    const [first, last] = [bin * binWidth + 1, Math.min((bin + 1) * binWidth, deepest)];
    return { first, last, pixels: pixelsWithin(analysis.histogram, first, last) };
  });
  const decades = Math.ceil(Math.log10(Math.max(greatest(bins.map(({ pixels }) => pixels)), 10)));
  const x = scaleLinear([0.5, deepest + 0.5], [PANEL.left, PANEL.right]);
  // It starts below 1, so that a single pixel has a bar.
  const y = scaleLog([0.5, 10 ** decades], [PANEL.bottom, PANEL.top]);
  const colorOf = complexityColors(deepest);

  const bars = bins.flatMap(({ first, last, pixels }) => {
    const [left, right, color] = [x(first - 0.5), x(last + 0.5), colorOf((first + last) / 2)];
    const gap = right - left > 6 ? (right - left) / 12 : 0;
    const swatch = box(left, COLOR_BAR.top, right, COLOR_BAR.bottom, color);
    return pixels ? [swatch, box(left + gap, y(pixels), right - gap, PANEL.bottom, color)] : [swatch];
  });
  const powers = Array.from({ length: decades + 1 }, (_, power) => 10 ** power);
  const depths = x.ticks().filter(Number.isInteger);
  return figure(HEIGHT, `Depth complexity of ${survey.title}`, subtitleOf(survey), [
    ...leftAxis(x, y, powers, binWidth > 1 ? `Pixels, in bins of ${count(binWidth)}` : 'Pixels'),
    ...bars,
    ...percentileMarks(x, analysis.percentiles),
    ...bottomAxis(
      x,
      COLOR_BAR.bottom,
      depths,
      'Fragments and medium faces on a pixel, in the colours of complexity.png',
    ),
  ]);
}

function subtitleOf({ deepest, isPath }: Survey): string {
  const { width, height, stats, analysis, number } = deepest;
  const empty = rounded(percentWithin(analysis.histogram, 0, 0));
  return (
    `${isPath ? `Frame ${number}, the deepest of the orbit: ` : ''}${width} × ${height} pixels, ${empty}% of them empty; ` +
    `${count(stats.fragments)} stored fragments; depth complexity up to ${count(stats.maxDepthComplexity)}`
  );
}

/** Each label has a row of its own, since percentiles may coincide. */
function percentileMarks(x: Scale, percentiles: Analysis['percentiles']): Markup[] {
  return MARKED_PERCENTILES.filter((rank) => percentiles[rank] > 0).flatMap((rank, row) => {
    const [at, top] = [x(percentiles[rank]), PANEL.top - 48 + 14 * row];
    const placing = at > PANEL.right - 80 ? { dx: -5, 'text-anchor': 'end' } : { dx: 5, 'text-anchor': 'start' };
    return [
      line(at, top, at, PANEL.bottom, { stroke: FAINT_INK, 'stroke-dasharray': '3 3' }),
      text(at, top + 10, `${rank}% ≤ ${count(percentiles[rank])}`, placing),
    ];
  });
}
