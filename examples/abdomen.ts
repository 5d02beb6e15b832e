// A segmented CT in the manner of Hadwiger and others 2003, figure 10: four modes and a mesh in one picture.
//
//   npx jiti examples/abdomen.ts CT SEGMENTATION OUT.png
//
// The two files are tests/reference_files/example_ct.nii.gz and example_seg_fast_force_split.nii.gz of
// https://github.com/wasserth/TotalSegmentator (Apache 2.0). Any other of its segmentations has the same names.
import { createRenderer, loadData, loadScene, writePng } from 'interlume';
import { meshOf, type Patch, type Point, TURN } from './shapes.ts';

const [scan, segmentation, output] = process.argv.slice(2);
if (!output) throw new Error('give the CT, its segmentation, and the PNG to write');

function each<Look>(names: readonly string[], look: Look): Record<string, Look> {
  return Object.fromEntries(names.map((name) => [name, look]));
}

function both(name: string): string[] {
  return [`${name}_left`, `${name}_right`];
}

function numbered(name: string, last: number): string[] {
  return Array.from({ length: last }, (_, at) => `${name}${at + 1}`);
}

/** Along x from its tip, with a thicker handle. */
function needle([x, y, z]: Point): Patch {
  return (u, v) => {
    const radius = Math.min(40 * u, u > 0.8 ? 6 : 2.2, 300 * (1 - u));
    return [x + 130 * u, y + 40 * u + radius * Math.cos(TURN * v), z + 40 * u + radius * Math.sin(TURN * v)];
  };
}

const bones = [
  ...['sacrum', 'vertebrae_S1', 'vertebrae_T11', 'vertebrae_T12', ...numbered('vertebrae_L', 5)],
  ...[...both('hip'), ...both('femur'), ...numbered('rib_left_', 12), ...numbered('rib_right_', 12)],
];

const objects = {
  ...each(bones, { mode: 'surface', color: '#f1e7d0' } as const),
  ...each(['aorta', ...both('iliac_artery')], { mode: 'surface', color: '#d92b25' } as const),
  ...each(['inferior_vena_cava', ...both('iliac_vena')], { mode: 'surface', color: '#3565d0' } as const),
  ...each(both('kidney'), {
    color: '#f0a020',
    opacity: 0.5,
    shading: { model: 'tone', light: [0.5, -0.5, 0.7] },
  } as const),
  liver: { color: '#b8554a', opacity: 0.045, shading: { ambient: 0.6, diffuse: 0.5 } },
  spleen: { color: '#9a5ac0', opacity: 0.1, shading: 'none' },
  small_bowel: {
    mode: 'mip',
    color: '#6fd6a8',
    transfer: {
      opacity: [
        [-20, 0],
        [110, 0.75],
      ],
    },
  },
  // The skin is in no object. The clip plane takes the scanner's table away.
  0: {
    mode: 'contour',
    color: '#d8e4f0',
    transfer: {
      gradientOpacity: [
        [50, 0],
        [150, 0.9],
      ],
    },
    clip: [{ point: [0, 85, 0], normal: [0, 1, 0] }],
  },
} as const;

const scene = await loadScene({
  size: [900, 900],
  background: '#0c1018',
  camera: { position: [250, 1000, 420], target: [0, 160, 255], fov: 29 },
  render: { antialias: 2 },
  layers: [
    {
      source: await loadData(scan),
      gradients: 'sobel',
      transfer: { unit: 3 },
      labels: { source: segmentation, objects },
    },
    { source: meshOf([needle([85, 185, 365])], 100, () => 0), color: '#e8eef4', shading: { specular: 0.7 } },
  ],
});
const renderer = await createRenderer();
try {
  await writePng(output, await renderer.render(scene));
} finally {
  renderer.destroy();
}
