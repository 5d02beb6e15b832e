import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml, XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { describe, expect, test } from 'vitest';
import { thumbnailOf } from '../src/cli/analyze/thumbnail.ts';
import { fails, interlume, readJson, readPng, succeeds } from './support/cli.ts';
import { folderWith } from './support/folder.ts';

/** Sheets that face z, each from its own x to the right edge of the view. */
function sheets(lefts: readonly number[]): string {
  return lefts
    .map(
      (x, z) => `v ${x} -9 ${z / 1000}\nv 4 -9 ${z / 1000}\nv 4 9 ${z / 1000}\nv ${x} 9 ${z / 1000}\nf -4 -3 -2 -1\n`,
    )
    .join('');
}

/** An image of 8 × 4 pixels, each one unit wide. */
function sceneOf(layers: readonly object[]): string {
  return JSON.stringify({
    size: [8, 4],
    camera: { position: [0, 0, 20], target: [0, 0, 0], up: [0, 1, 0], height: 4 },
    layers,
  });
}

/** Its columns have the depth complexities 0, 0, 1, 1, 1, 2, 2 and 4. */
const STAIRS = {
  'stairs.obj': sheets([-2, 1, 3, 3]),
  'scene.json': sceneOf([{ source: 'stairs.obj', opacity: 0.1 }]),
};

function elementsOf(node: XmlNode, name: string): XmlElement[] {
  if (!(node instanceof XmlElement)) return [];
  return [...(node.name === name ? [node] : []), ...node.children.flatMap((child) => elementsOf(child, name))];
}

/** The parser refuses a plot that is not well formed. */
function inPlot(folder: string, file: string, name: string): XmlElement[] {
  return elementsOf(parseXml(readFileSync(join(folder, file), 'utf8')).root as XmlElement, name);
}

function labelsOf(folder: string, file: string): string[] {
  return inPlot(folder, file, 'text').map(({ text }) => text);
}

describe('interlume analyze', () => {
  test('gives the histogram, percentiles and memory of a known scene', () => {
    const { size, frames } = JSON.parse(succeeds(folderWith(STAIRS), 'analyze scene.json --json'));
    expect(size).toEqual([8, 4]);
    expect(frames).toMatchObject([
      {
        exact: true,
        maxDepthComplexity: 4,
        fragments: 44,
        histogram: [8, 12, 8, 0, 4],
        percentiles: { 50: 1, 75: 2, 90: 4, 99: 4 },
        storeBytes: { ffb: 32 * 4 * 20, dfb: 44 * 20, ppll: 44 * 24, paged: 24 * (16 * 20 + 4) },
      },
    ]);
  });

  test('books no compiling as a stage', () => {
    const [{ ms, stages }] = JSON.parse(succeeds(folderWith(STAIRS), 'analyze scene.json --json')).frames;
    const folder = folderWith(STAIRS);
    succeeds(folder, 'render scene.json -o cold.png --stats cold.json');
    expect(Object.keys(stages)).toEqual(['prepare', 'opaque', 'fill', 'resolve', 'composite', 'develop']);
    expect(ms).toBeLessThan(readJson(folder, 'cold.json').frames[0].ms / 2);
  });

  test('prints a summary, and writes nothing unasked', () => {
    const folder = folderWith(STAIRS);
    const summary = succeeds(folder, 'analyze scene.json --set render.store=dfb');
    expect(summary).toMatch(
      /8 × 4, 75% covered\n.*at most 4; .*50% ≤ 1, 75% ≤ 2.*\n.*44, in the dfb store and 1 tile\n/,
    );
    expect(readdirSync(folder).sort()).toEqual(Object.keys(STAIRS).sort());
  });

  test('tells of dropped fragments', () => {
    const { stdout, stderr } = interlume(
      folderWith(STAIRS),
      'analyze scene.json --set render.resolve=static --set render.localArray=2',
    );
    expect(stdout).toContain('no: 4 rays lost fragments');
    expect(stderr).toContain('not exact');
  });

  test('writes the image in the colours of the plot, whose bars rise with the logarithm', () => {
    const folder = folderWith(STAIRS);
    const printed = succeeds(folder, 'analyze scene.json --json -o new/report');
    expect(readdirSync(join(folder, 'new/report')).sort()).toEqual([
      'analysis.json',
      'complexity.png',
      'histogram.svg',
    ]);
    expect(readJson(folder, 'new/report/analysis.json')).toEqual(JSON.parse(printed));

    const { pixels } = readPng(folder, 'new/report/complexity.png');
    const [none, ...colors] = [0, 2, 5, 7].map(
      (x) => `#${Buffer.from(pixels.slice(3 * x, 3 * x + 3)).toString('hex')}`,
    );
    expect([none, colors[0], colors[2]]).toEqual(['#000000', '#440154', '#fde725']);
    const boxes = inPlot(folder, 'new/report/histogram.svg', 'rect');
    const [twelve, eight, four] = colors.map((color) =>
      Math.max(
        ...boxes
          .filter(({ attributes }) => attributes.fill === color)
          .map(({ attributes }) => Number(attributes.height)),
      ),
    );
    expect((twelve - eight) / (eight - four)).toBeCloseTo(Math.log(12 / 8) / Math.log(8 / 4), 2);
  });

  test('plots an orbit, and describes its deepest frame', () => {
    const folder = folderWith({
      ...STAIRS,
      'scene.json': sceneOf([{ source: 'stairs.obj', opacity: 0.1, cull: 'back' }]),
    });
    succeeds(folder, 'analyze scene.json --orbit 2 --set camera.position=[0,0,-20] -o report');
    const { deepestFrame, frames } = readJson(folder, 'report/analysis.json');
    expect(deepestFrame).toBe(1);
    expect(frames).toMatchObject([{ histogram: [32] }, { histogram: [8, 12, 8, 0, 4] }]);
    expect(labelsOf(folder, 'report/orbit.svg')).toEqual(expect.arrayContaining(['whole frame', '3 to 4', 'Frame']));
    expect(inPlot(folder, 'report/orbit.svg', 'image')).toHaveLength(2);
  });

  test('keeps a transparent background in the pictures along an orbit', () => {
    const pixels = new Uint8ClampedArray(4 * 512 * 2);
    pixels.set([200, 100, 0, 128]);
    const thumbnail = thumbnailOf({ width: 512, height: 2, pixels });
    expect([...thumbnail.pixels.subarray(0, 8)]).toEqual([200, 100, 0, 32, 0, 0, 0, 0]);
  });

  test('bins a long histogram', () => {
    const folder = folderWith({ ...STAIRS, 'stairs.obj': sheets(new Array(1000).fill(0)) });
    succeeds(folder, 'analyze scene.json -o report');
    expect(labelsOf(folder, 'report/histogram.svg')).toEqual(
      expect.arrayContaining(['Pixels, in bins of 5', '99% ≤ 1,000']),
    );
  });

  test('plots an empty scene', () => {
    const folder = folderWith({ 'scene.json': sceneOf([]) });
    expect(succeeds(folder, 'analyze scene.json --orbit 2 -o report')).toContain('0% covered');
    for (const plot of ['histogram.svg', 'orbit.svg'])
      expect(readFileSync(join(folder, 'report', plot), 'utf8')).not.toMatch(/"[^"]{0,40}(NaN|Infinity)|undefined/);
  });

  test('keeps the name of a file as text', () => {
    const name = '<b onload="x">&amp;\u0007.json';
    const folder = folderWith({ ...STAIRS, [name]: STAIRS['scene.json'] });
    succeeds(folder, ['analyze', name, '-o', 'report']);
    expect(labelsOf(folder, 'report/histogram.svg')[0]).toBe('Depth complexity of <b onload="x">&amp; .json');
  });

  test('refuses a file for its folder', () => {
    expect(fails(folderWith(STAIRS), 'analyze scene.json -o stairs.obj')).toBe(
      'stairs.obj: cannot be written: a file is in its way',
    );
  });
});
