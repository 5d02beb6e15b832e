import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { overlaySvg } from '../../src/scene/overlay/svg.ts';

/** The overlay's elements of one name, as a strict XML parser reads them. */
export function marks(scene, name: string): XmlElement[] {
  return (parseXml(overlaySvg(scene)).root as XmlElement).children.filter((mark) => mark.name === name);
}

export function texts(scene): string[] {
  return marks(scene, 'text').map(({ text }) => text);
}

/** The anchor of a text, at half the height of its capitals. */
export function placeOf(scene, text: string): [number, number] {
  const { x, y, 'font-size': size } = marks(scene, 'text').find((mark) => mark.text === text).attributes;
  return [Number(x), Number(y) - 0.365 * Number(size)];
}

/** Each trajectory is a list of `[longitude, latitude, pressure]`. */
export function trajectoryCsv(...trajectories: number[][][]): string {
  const rows = trajectories.flatMap((points, id) => points.map((point, time) => [id, time, ...point].join()));
  return ['id,time,lon,lat,pressure', ...rows, ''].join('\n');
}

/** From the Atlantic up and over Europe. */
export const ASCENT = [
  [-20, 40, 950],
  [-5, 48, 700],
  [15, 55, 320],
];
