/** Data from a file or from arrays, to be the `source` of layers. What else it holds is the renderer's own affair. */
export interface Dataset {
  readonly kind: 'volume' | 'mesh' | 'lines' | 'cells' | 'molecule';
}
