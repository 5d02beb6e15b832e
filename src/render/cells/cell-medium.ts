import { constantsModule } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { diagonal, grow } from '../../math/box.ts';
import { scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { type CellsLayer, geometryBounds, phongFactors } from '../../scene/scene.ts';
import type { Medium } from '../media/medium.ts';
import type { View } from '../view.ts';
import type { Optics } from './optics.ts';
import { lengthUnitOf, valueUnitsOf } from './records.ts';
import { anchorOf } from './sight.ts';

/** The longest runs of the shaders' loops. */
const LOOPS = { STEPS: 16, TRIES: 4, GLIDES: 8, RUN: 16, HALVINGS: 24 };

/** Where a mesh lies in what the scene's cell meshes share. */
export interface Placed {
  readonly layer: CellsLayer;
  readonly number: number;
  readonly optics: Optics;
  readonly opticsUniforms: Uniforms;
  readonly firstLink: number;
  readonly firstPoint: number;
  readonly firstCell: number;
}

/** `slots` is the number of overlapping pieces that a ray can walk through at once. */
export function cellMedium(placed: Placed, slots: number, firstState: number): Medium {
  const { clip, field, k, method, shading } = placed.layer;
  const { STEPS, TRIES, GLIDES, RUN, HALVINGS } = LOOPS;
  const inStep = method === 'havs' ? 2 * STEPS : 0;
  const options = constantsModule({
    ...LOOPS,
    SLOTS: slots,
    STATE: firstState + 1,
    CLIP_PLANES: clip.length,
    LIT: Boolean(shading),
    PER_CELL: field.on === 'elements',
  });
  return {
    implementations: {
      medium: 'cells/medium',
      params: 'cells/params',
      segments: method === 'havs' ? 'cells/stream' : 'cells/walk',
    },
    generated: { options },
    resources: () => ({}),
    params: (view) => paramsOf(placed, view),
    loopsInRound: GLIDES * (1 + RUN * (1 + inStep)) + (slots + 1) * (HALVINGS + 4),
    walk: {
      // As `suspend` lays them out in `medium.wesl`, and then in `stream.wesl` or `walk.wesl`.
      stateTexels: 1 + (method === 'havs' ? 5 + k + 1 : 2 + 3 * slots),
      loopsInSkip: (TRIES + 1) * (1 + (inStep || (slots + 2) * (STEPS + 1))),
      loopsInSettling: STEPS,
      isSingle: slots === 1,
    },
  };
}

function paramsOf(placed: Placed, view: View): Uniforms {
  const { layer, optics } = placed;
  const [anchor, unit, values] = [anchorOf(layer.data), lengthUnitOf(layer), valueUnitsOf(layer)];
  const { axes } = view.viewFrom(anchor);
  const eye = view.worldFromView.origin;
  const inUnits = (offset: Vec3): Vec3 => scale(offset, 1 / unit);
  const rows = [0, 1, 2].flatMap((row) => [...vec3((axis) => axes[axis][row] * unit), 0]);
  const bounds = geometryBounds(layer.data);
  // Roomy, so that rays start outside the mesh in spite of rounding.
  const { min, max } = grow(bounds, 1e-3 * diagonal(bounds) + 1e-5 * view.unit);
  return new Uniforms()
    .floats(...rows, ...inUnits(subtract(eye, anchor)))
    .floats((optics.table.pivot - values.offset) / values.unit, optics.table.scale * values.unit)
    .integers(placed.firstPoint)
    .append(placed.opticsUniforms)
    .floats(...inUnits(subtract(min, eye)))
    .floats(...inUnits(subtract(max, eye)))
    .floats(...phongFactors(layer.shading), view.unit / layer.transfer.unit)
    .integers(placed.firstLink, placed.firstCell, placed.number, layer.k)
    .floats(...view.clipRows(layer.clip));
}
