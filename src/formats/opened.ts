import type { NumberArray, NumberType, Range } from '../data/arrays.ts';
import type { Projection } from '../data/atmosphere.ts';
import type { CellMesh } from '../data/cell-mesh.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import type { GridLayout } from '../data/grid.ts';
import type { Molecule } from '../data/molecule.ts';
import type { ObjectInfo } from '../data/objects.ts';
import type { Channel, Pyramid } from '../data/pyramid.ts';
import type { Winds } from '../data/winds.ts';

export interface GridHeader extends GridLayout {
  readonly type: NumberType;
  /** Scalar volumes in the file: time steps times channels. */
  readonly volumes: number;
  /** Where the file tells channels from time steps. Volume `v` is channel `v % channels.length`. */
  readonly channels?: readonly Channel[];
  /** The unit of world space as OME-Zarr spells it, where it is known. */
  readonly unit?: string;
  /** Where the file says that it is a segmentation: the objects that it names, which may be none. */
  readonly objects?: readonly ObjectInfo[];
  /** Of each time step of a weather grid, from its first. */
  readonly hours?: readonly number[];
  readonly winds?: Winds;
  readonly projected?: Projection;
  /** Variables on other axes, which the file gives when it is opened with one of them as its `field`. */
  readonly otherFields?: readonly string[];
  /** For `info`, where the file's own terms differ from those of world space. */
  readonly facts?: Readonly<Record<string, unknown>>;
}

/** A volume file of which only the header has been read. */
export interface GridReader {
  readonly kind: 'volume';
  readonly header: GridHeader;
  /** Stored values of `count` slices from slice `first`. Reading in rising order costs one pass over the file. */
  readSlab(first: number, count: number, volume?: number): Promise<NumberArray>;
  /** Whole rows of one slice, where a slice is too large to hold. The order of reading counts as for slabs. */
  readRows?(slice: number, first: number, count: number, volume: number): Promise<NumberArray>;
  /** Where volumes differ in their layout or type: a reader whose header is that of this volume. Numbers stay the same. */
  readerOf?(volume: number): GridReader;
  /** The range of a volume's finite stored values, where the file keeps it. */
  keptRange?(volume: number): Range | undefined;
  /** Of a chunked store, which is drawn without being read whole. */
  pyramid?(volume: number): Pyramid;
  /** Of an OME-Zarr image: the paths of its label images within its store, such as `labels/nuclei`. */
  labelImages?(): Promise<string[]>;
}

export type Opened = GridReader | Mesh | Lines | CellMesh | Molecule;
