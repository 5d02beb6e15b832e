import type { Preset } from '../../formats/presets/preset.ts';

export interface NamedLook extends Preset {
  readonly mode?: 'mip';
  /** Whether it is for a scan's brightest values, and so spans all of them and not only its tissue. */
  readonly toPeaks?: boolean;
}

/** Rows of a value, a colour and an opacity. */
function look(absolute: boolean, rows: readonly (readonly number[])[], mode?: 'mip'): NamedLook {
  return {
    color: rows.map((row) => row.slice(0, 4)),
    opacity: rows.map((row) => [row[0], row[4]]),
    // A look is for a millimetre of tissue, whatever the scan's extent.
    unit: absolute && !mode ? 1 : undefined,
    absolute,
    mode,
  };
}

/** Those for CT are in Hounsfield units. MR has no scale, so those for it span a scan's tissue from 0 to 1. */
export const LOOKS: ReadonlyMap<string, NamedLook> = new Map(
  Object.entries({
    'ct-bone': look(true, [
      [150, 0.72, 0.5, 0.36, 0],
      [300, 0.92, 0.84, 0.7, 0.4],
      [900, 1, 1, 0.96, 0.85],
    ]),
    'ct-vessels': look(true, [
      [110, 0.55, 0.08, 0.06, 0],
      [200, 0.85, 0.2, 0.14, 0.3],
      [350, 0.95, 0.6, 0.45, 0.55],
      [600, 1, 0.97, 0.9, 0.8],
    ]),
    'ct-soft-tissue': look(true, [
      [-30, 0.5, 0.16, 0.12, 0],
      [50, 0.76, 0.32, 0.26, 0.18],
      [150, 0.92, 0.6, 0.48, 0.35],
      [400, 1, 0.97, 0.9, 0.8],
    ]),
    'ct-skin': look(true, [
      [-600, 0.8, 0.58, 0.46, 0],
      [-300, 0.93, 0.74, 0.62, 0.8],
    ]),
    'ct-lung': look(true, [
      [-900, 0.3, 0.45, 0.8, 0],
      [-750, 0.5, 0.72, 0.92, 0.008],
      [-550, 0.98, 0.72, 0.68, 0.05],
      [-400, 1, 0.8, 0.75, 0],
    ]),
    'ct-mip': look(
      true,
      [
        [-200, 1, 1, 1, 0],
        [1200, 1, 1, 1, 1],
      ],
      'mip',
    ),
    'mr-tissue': look(false, [
      [0, 0.45, 0.42, 0.42, 0],
      [0.25, 0.75, 0.72, 0.7, 0.45],
      [1, 1, 1, 1, 0.85],
    ]),
    'mr-vessels': {
      toPeaks: true,
      ...look(false, [
        [0, 0.5, 0.05, 0.05, 0],
        [0.4, 0.7, 0.1, 0.08, 0],
        [0.6, 0.95, 0.35, 0.2, 0.35],
        [1, 1, 0.85, 0.65, 0.8],
      ]),
    },
    'mr-mip': {
      toPeaks: true,
      ...look(
        false,
        [
          [0, 1, 1, 1, 0],
          [1, 1, 1, 1, 1],
        ],
        'mip',
      ),
    },
  }),
);
