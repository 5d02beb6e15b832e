import { rgb } from 'd3-color';
import { scaleSequential } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { Image } from '../../node/index.ts';
import type { AnalyzedFrame } from './survey.ts';

/** Viridis from 1 to the greatest depth complexity, and black for none. */
export function complexityColors(deepest: number): (complexity: number) => string {
  const colorOf = scaleSequential([1, deepest], interpolateViridis);
  return (complexity) => (complexity ? colorOf(complexity) : 'black');
}

export function complexityImage({ width, height, stats, analysis }: AnalyzedFrame): Image {
  const colorOf = complexityColors(stats.maxDepthComplexity);
  const palette = analysis.histogram.map((_, complexity) => {
    const { r, g, b } = rgb(colorOf(complexity));
    return Uint8ClampedArray.of(r, g, b, 255);
  });
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) pixels.set(palette[analysis.depthComplexity[pixel]], 4 * pixel);
  return { width, height, pixels };
}
