import { counted } from '../../formats/text.ts';
import { printTable } from '../terminal.ts';
import type { MeshFigures } from './meshes.ts';
import { count, percentWithin, rounded } from './numbers.ts';
import type { AnalyzedFrame, Survey } from './survey.ts';

type Row = readonly [string, string];

export function printSummary(survey: Survey, written: readonly string[]): void {
  printTable([
    ...(survey.isPath ? pathRows(survey) : []),
    ...frameRows(survey.deepest),
    ...survey.meshes.flatMap(meshRows),
    ...written.map((path, at): Row => [at ? '' : 'written', path]),
  ]);
}

function pathRows({ frames, deepest }: Survey): Row[] {
  const times = frames.map(({ ms }) => ms).sort((a, b) => a - b);
  const [fastest, median, slowest] = [0, times.length >> 1, times.length - 1].map((rank) => rounded(times[rank]));
  return [
    ['orbit', `${count(frames.length)} frames of ${fastest} to ${slowest} ms, median ${median}`],
    ['deepest frame', `${deepest.number}, which the lines below are about`],
  ];
}

function frameRows({ width, height, stats, analysis }: AnalyzedFrame): Row[] {
  const ranks = Object.entries(analysis.percentiles).map(([rank, depth]) => `${rank}% ≤ ${count(depth)}`);
  const tiles = counted(stats.tiles, 'tile');
  const memory = Object.entries(analysis.storeBytes).map(([store, bytes]) => `${store} ${rounded(bytes / 1e6)} MB`);
  const faults = [
    stats.truncatedRays && `${count(stats.truncatedRays)} rays lost fragments`,
    stats.misorderedRays && `${count(stats.misorderedRays)} rays were out of order`,
  ];
  const milliseconds = (ms: number): string => `${ms.toFixed(1).padStart(stats.ms.toFixed(1).length)} ms`;
  return [
    ['pixels', `${width} × ${height}, ${rounded(percentWithin(analysis.histogram, 1))}% covered`],
    ['depth complexity', `at most ${count(stats.maxDepthComplexity)}; of covered pixels, ${ranks.join(', ')}`],
    ['fragments', stats.store ? `${count(stats.fragments)}, in the ${stats.store} store and ${tiles}` : 'none stored'],
    ['exact', stats.exact ? 'yes' : `no: ${faults.filter(Boolean).join(', ')}`],
    ['memory by store', memory.join(', ')],
    ['frame time', milliseconds(stats.ms)],
    ...Object.entries(analysis.stages).map(([stage, ms]): Row => [`  ${stage}`, milliseconds(ms)]),
  ];
}

function meshRows(mesh: MeshFigures): Row[] {
  const { layer, tetrahedra, views, order, method, k } = mesh;
  return [
    [layer, `${count(tetrahedra)} tetrahedra in ${views} views; the most of any view, with faces sorted by ${order}`],
    ['  fragments', count(mesh.fragments)],
    ['  longest list', count(mesh.longestList)],
    ['  k needed', count(mesh.kNeeded)],
    ['  pixels past 2', count(mesh.pixelsPast2)],
    ['  pixels past 6', count(mesh.pixelsPast6)],
    [
      '  cells a second',
      `${count(mesh.cellsPerSecond)} over all views, by ${method === 'havs' ? `havs at k = ${k}` : method}`,
    ],
  ];
}
