/** Which channels of a weather grid are its winds. */
export interface Winds {
  /** In m/s: to the east and the north, or along x and y on projected axes. */
  readonly east: number;
  readonly north: number;
  /** `omega` is in Pa/s and positive downwards; `w` is in m/s and positive upwards. */
  readonly vertical?: { readonly channel: number; readonly kind: 'omega' | 'w' };
  /** Set on projected axes: the metres in a unit of x and y, and world z over that of `zFromPressure`. */
  readonly projected?: { readonly metres: number; readonly zScale: number };
}
