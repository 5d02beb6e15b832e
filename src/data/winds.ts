/** Which channels of a weather grid are its winds. */
export interface Winds {
  /** In m/s: to the east and the north, or along x and y on projected axes. */
  readonly east: number;
  readonly north: number;
  /** `omega` is in Pa/s and positive downwards; `w` is in m/s and positive upwards. */
  readonly vertical?: { readonly channel: number; readonly kind: 'omega' | 'w' };
}
