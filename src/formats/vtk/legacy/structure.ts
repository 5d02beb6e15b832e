import type { NumberArray } from '../../../data/arrays.ts';
import type { Connectivity, TypedCells } from '../../../data/cells/typed-cells.ts';
import { CELL } from '../../../data/cells/types.ts';
import { fileError } from '../../../data/errors.ts';
import type { Positions } from '../../../data/geometry.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import { asPositions } from '../../geometry/assemble.ts';
import { joinCells } from '../../geometry/join.ts';
import { asCellTypes, checkCells } from '../../geometry/unstructured.ts';
import { checkSizes } from '../../grid-reader.ts';
import { type Structure, uniformGrid } from '../dataset.ts';
import type { ArrayReader } from './arrays.ts';
import { readCells } from './cells.ts';

export const DATASETS = ['polydata', 'unstructured_grid', 'structured_points', 'rectilinear_grid', 'structured_grid'];

/** In the order in which cell data counts them, whatever their order in the file. */
const POLYDATA: ReadonlyMap<string, number> = new Map([
  ['vertices', CELL.polyVertex],
  ['lines', CELL.polyLine],
  ['polygons', CELL.polygon],
  ['triangle_strips', CELL.strip],
]);
const COORDINATES = ['x_coordinates', 'y_coordinates', 'z_coordinates'];

/** Collects the points and cells of a legacy file. */
export class StructureReader {
  /** Of a curvilinear grid, before VTK 6.3: 0 for each point that is blanked. */
  visible?: NumberArray;
  private readonly arrays: ArrayReader;
  private readonly cells = new Map<string, Connectivity>();
  private readonly coordinates: NumberArray[] = COORDINATES.map(() => new Float32Array());
  private positions: Positions = new Float64Array();
  private types: Uint8Array = new Uint8Array();
  private dims?: Vec3;
  private first: Vec3 = [0, 0, 0];
  private origin: Vec3 = [0, 0, 0];
  private spacing: Vec3 = [1, 1, 1];
  private direction?: ArrayLike<number>;

  constructor(arrays: ArrayReader) {
    this.arrays = arrays;
  }

  /** Reads what `keyword` begins, and tells whether that was part of the structure. */
  read(keyword: string): boolean {
    const { arrays } = this;
    const { scanner } = arrays;
    const triple = (): Vec3 => vec3(() => scanner.number());
    function counted(components: number): NumberArray {
      const count = scanner.count();
      return arrays.numbers(scanner.keyword(), count, components);
    }
    if (keyword === 'cells' || POLYDATA.has(keyword)) this.cells.set(keyword, readCells(arrays));
    else if (keyword === 'cell_types') this.types = asCellTypes(scanner.name, arrays.indices('int', scanner.count()));
    else if (keyword === 'points') this.positions = asPositions(counted(3));
    else if (COORDINATES.includes(keyword)) this.coordinates[COORDINATES.indexOf(keyword)] = counted(1);
    else if (keyword === 'blanking') this.visible = counted(1);
    else if (keyword === 'dimensions') this.dims = triple();
    else if (keyword === 'origin') this.origin = triple();
    else if (keyword === 'spacing' || keyword === 'aspect_ratio') this.spacing = triple();
    else if (keyword === 'direction') this.direction = scanner.numbers(9);
    else if (keyword === 'extent') {
      const extent = scanner.numbers(6);
      this.first = vec3((axis) => extent[2 * axis]);
      this.dims = vec3((axis) => extent[2 * axis + 1] - extent[2 * axis] + 1);
    } else return false;
    return true;
  }

  finish(dataset: string): Structure {
    const { name } = this.arrays.scanner;
    const { positions, dims, coordinates, first, origin, spacing, direction } = this;
    if (dataset === 'polydata' || dataset === 'unstructured_grid') {
      const cells = dataset === 'polydata' ? this.polydata() : this.typedCells();
      checkCells(name, cells, positions.length / 3);
      return { type: 'unstructured', positions, cells };
    }
    if (!dims) throw fileError(name, 'has no DIMENSIONS');
    checkSizes(name, dims);
    if (dataset === 'structured_points') return uniformGrid({ dims, first, origin, spacing, direction });
    return dataset === 'structured_grid'
      ? { type: 'curvilinear', dims, positions }
      : { type: 'rectilinear', dims, coordinates };
  }

  private typedCells(): TypedCells {
    return {
      types: this.types,
      ...(this.cells.get('cells') ?? { offsets: Uint32Array.of(0), indices: new Uint32Array() }),
    };
  }

  private polydata(): TypedCells {
    return joinCells(
      [...POLYDATA].flatMap(([keyword, type]) => {
        const cells = this.cells.get(keyword);
        return cells ? { ...cells, types: new Uint8Array(cells.offsets.length - 1).fill(type) } : [];
      }),
    );
  }
}
