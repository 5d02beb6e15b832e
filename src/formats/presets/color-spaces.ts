import { type Affine, fromRows, invert, mapVector } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import { type Blend, straight } from './curves.ts';

// The spaces in which ParaView blends colours. d3's Lab will not do: its white is D50, and VTK's is D65.

/** From linear sRGB (IEC 61966-2-1). */
const XYZ_FROM_RGB: Affine = fromRows([
  0.4124, 0.3576, 0.1805, 0, 0.2126, 0.7152, 0.0722, 0, 0.0193, 0.1192, 0.9505, 0,
]);
const RGB_FROM_XYZ = invert(XYZ_FROM_RGB);
const WHITE = mapVector(XYZ_FROM_RGB, [1, 1, 1]);
const KNEE = 6 / 29;
/** Below this saturation a colour has no hue to speak of. */
const GREY = 0.05;

function toLab(rgb: readonly number[]): number[] {
  const linear = vec3((part) => (rgb[part] > 0.04045 ? ((rgb[part] + 0.055) / 1.055) ** 2.4 : rgb[part] / 12.92));
  const [x, y, z] = mapVector(XYZ_FROM_RGB, linear)
    .map((part, axis) => part / WHITE[axis])
    .map((part) => (part > KNEE ** 3 ? Math.cbrt(part) : part / (3 * KNEE ** 2) + 4 / 29));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

function fromLab([lightness, a, b]: readonly number[]): number[] {
  const y = (lightness + 16) / 116;
  const parts = [y + a / 500, y, y - b / 200].map((part) =>
    part > KNEE ? part ** 3 : 3 * KNEE ** 2 * (part - 4 / 29),
  );
  const xyz = vec3((axis) => parts[axis] * WHITE[axis]);
  const rgb = mapVector(RGB_FROM_XYZ, xyz).map((part) =>
    part > 0.0031308 ? 1.055 * part ** (1 / 2.4) - 0.055 : 12.92 * part,
  );
  // VTK darkens a colour that no screen has, which keeps its hue.
  return rgb.map((part) => part / Math.max(1, ...rgb));
}

function toMsh(rgb: readonly number[]): number[] {
  const [lightness, a, b] = toLab(rgb);
  const magnitude = Math.hypot(lightness, a, b);
  const saturation = magnitude > 0.001 ? Math.acos(lightness / magnitude) : 0;
  return [magnitude, saturation, saturation > 0.001 ? Math.atan2(b, a) : 0];
}

/** The hue with which a grey of this magnitude continues a colour evenly. */
function spunHue([magnitude, saturation, hue]: readonly number[], greyMagnitude: number): number {
  if (magnitude >= greyMagnitude - 0.1) return hue;
  const spin = (saturation * Math.sqrt(greyMagnitude ** 2 - magnitude ** 2)) / (magnitude * Math.sin(saturation));
  return hue > -0.3 * Math.PI ? hue + spin : hue - spin;
}

/** Moreland 2009, "Diverging color maps for scientific visualization": distinct hues meet in a light grey. */
const diverging: Blend = (from, to, whole) => {
  let [low, high, share] = [toMsh(from), toMsh(to), whole];
  if (low[1] > GREY && high[1] > GREY && Math.cos(low[2] - high[2]) < Math.cos(0.33 * Math.PI)) {
    const grey = [Math.max(low[0], high[0], 88), 0, 0];
    [low, high, share] = whole < 0.5 ? [low, grey, 2 * whole] : [grey, high, 2 * whole - 1];
  }
  if (low[1] < GREY && high[1] > GREY) low[2] = spunHue(high, low[0]);
  else if (high[1] < GREY && low[1] > GREY) high[2] = spunHue(low, high[0]);
  const [magnitude, saturation, hue] = straight(low, high, share);
  const chroma = magnitude * Math.sin(saturation);
  return fromLab([magnitude * Math.cos(saturation), chroma * Math.cos(hue), chroma * Math.sin(hue)]);
};

/** The hue is in sixths of a turn. */
function toHsv([r, g, b]: readonly number[]): number[] {
  const value = Math.max(r, g, b);
  const chroma = value - Math.min(r, g, b);
  const hue = value === r ? (g - b) / chroma + 6 : value === g ? (b - r) / chroma + 2 : (r - g) / chroma + 4;
  return chroma ? [hue % 6, chroma / value, value] : [0, 0, value];
}

/** With `wrap`, the hue takes the shorter way round. */
function inHsv(wrap: boolean): Blend {
  return (from, to, share) => {
    const [low, high] = [toHsv(from), toHsv(to)];
    if (wrap) high[0] -= 6 * Math.sign(high[0] - low[0]) * Number(Math.abs(high[0] - low[0]) > 3);
    const [hue, saturation, value] = straight(low, high, share);
    const turns = [5, 3, 1].map((start) => (start + hue + 6) % 6);
    return turns.map((turn) => value * (1 - saturation * Math.max(0, Math.min(turn, 4 - turn, 1))));
  };
}

const inLab: Blend = (from, to, share) => fromLab(straight(toLab(from), toLab(to), share));

/** By ParaView's names, in lower case. */
export const BLENDS: ReadonlyMap<string, Blend> = new Map([
  ['rgb', straight],
  ['hsv', inHsv(false)],
  ['wrapped', inHsv(true)],
  ['lab', inLab],
  ['cielab', inLab],
  ['diverging', diverging],
]);
