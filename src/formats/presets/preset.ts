import type { Rows } from '../../math/curve.ts';

/** What a preset says of a transfer function, as rows that are linear between them. */
export interface Preset {
  readonly color: Rows;
  readonly opacity?: Rows;
  readonly gradientOpacity?: Rows;
  /** The length of path that `opacity` is for. */
  readonly unit?: number;
  readonly shading?: 'none' | { readonly ambient: number; readonly diffuse: number; readonly specular: number };
  /** Whether its values are those of data. If not, they only space the rows over any range. */
  readonly absolute: boolean;
}
