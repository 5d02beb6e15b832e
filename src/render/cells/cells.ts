import { InterlumeError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { facesOf, type Solid, solidOf } from '../../derive/cells/solid.ts';
import type { Resources } from '../../gpu/commands.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import type { Modules } from '../../gpu/linker.ts';
import { maxTexels, readerModule, uploadTexels } from '../../gpu/texels.ts';
import type { CellsLayer } from '../../scene/scene.ts';
import type { Canvas } from '../canvas.ts';
import type { Medium } from '../media/medium.ts';
import type { Tables } from '../transfer/tables.ts';
import type { View } from '../view.ts';
import { cellMedium, type Placed } from './cell-medium.ts';
import { opticsOf } from './optics.ts';
import { Preintegration } from './preintegrate.ts';
import { cellRecords, lengthUnitOf, linkRecords, pointRecords, readsCells } from './records.ts';
import { type Sight, sightOf } from './sight.ts';

const RECORDS = ['cellLinks', 'cellPoints', 'cellBins'];
/** What all cell meshes of a scene share: the records, and the three-dimensional tables. */
export const CELL_TEXTURES = RECORDS.length + 1;

/** What is kept of a mesh from frame to frame. */
interface Kept {
  readonly solid: Solid;
  readonly faces: Uint32Array;
  /** How many of its pieces a ray can walk through at once. It grows when rays find more. */
  slots: number;
}

/** The cell meshes that one frame integrates. */
export class Cells {
  readonly layers: readonly CellsLayer[];
  readonly readers: Modules;
  private readonly kept: readonly Kept[];
  private readonly placed: readonly Placed[];
  private readonly preintegration: Preintegration;
  private readonly textures: Resources;
  private sighted?: { readonly view: View; readonly sights: readonly Sight[] };

  constructor(gpu: Gpu, layers: readonly CellsLayer[], tables: Tables) {
    const { device, uploads, tuning } = gpu;
    checkLimit('layers', 'cell meshes that are drawn as media', layers.length, LIMITS.cellMedia);
    this.layers = layers;
    this.kept = layers.map(({ data, field, method }) => {
      const solid = uploads.get([data, field], () => solidOf(data, field));
      const faces = uploads.get([solid, method], () => facesOf(solid, method === 'havs' ? 'all' : 'boundary'));
      return uploads.get([faces], () => ({ solid, faces, slots: 1 }));
    });
    const optics = layers.map((layer) => {
      const inputs = [layer.transfer, statisticsOf(scalarsOf(layer.field)).range, 2 * lengthUnitOf(layer)] as const;
      return uploads.get([JSON.stringify(inputs)], () => opticsOf(...inputs));
    });
    this.preintegration = new Preintegration(gpu, optics, tables);

    let [links, points] = [0, 0];
    this.placed = layers.map((layer, number) => {
      const [firstLink, firstPoint] = [links, points];
      const firstCell = firstPoint + layer.data.positions.length / 3;
      links += layer.method === 'exact' ? layer.data.tetrahedra.length / 4 : 0;
      points = firstCell + (readsCells(layer) ? layer.data.tetrahedra.length / 4 : 0);
      const opticsUniforms = this.preintegration.uniforms[number];
      return { layer, number, optics: optics[number], opticsUniforms, firstLink, firstPoint, firstCell };
    });
    checkLimit('layers', 'points and tetrahedra', Math.max(links, points), maxTexels(device));

    const upload = (name: string, inputs: readonly unknown[], parts: () => Uint32Array[]): GPUTextureView =>
      uploads.get([name, ...inputs], (own) => own(uploadTexels(device, name, parts())).createView());
    const solids = this.kept.map(({ solid }) => solid);
    const walked = solids.filter((_, number) => layers[number].method === 'exact');
    this.textures = {
      cellLinks: upload(
        'cellLinks',
        walked.map(({ twins }) => twins),
        () => walked.map(linkRecords),
      ),
      cellPoints: upload('cellPoints', [...solids, ...layers.map(readsCells)], () =>
        layers.flatMap((layer, at) => [
          pointRecords(layer),
          ...(readsCells(layer) ? [cellRecords(layer, solids[at])] : []),
        ]),
      ),
    };
    this.readers = Object.fromEntries(
      RECORDS.map((name) => [name, readerModule(name, 2, 'rgba32uint', tuning.readsImages)]),
    );
  }

  /** Their state lies one after the other, from the texel `firstState` of a ray's. */
  media(firstState: number): Medium[] {
    let next = firstState;
    return this.placed.map((placed, number) => {
      const medium = cellMedium(placed, this.kept[number].slots, next);
      next += medium.walk?.stateTexels ?? 0;
      return medium;
    });
  }

  sights({ view }: Canvas): readonly Sight[] {
    if (this.sighted?.view !== view) {
      const sights = this.kept.map(({ solid, faces }, number) => sightOf(this.layers[number], solid, faces, view));
      this.sighted = { view, sights };
    }
    return this.sighted.sights;
  }

  /** All but the bins. */
  async resources({ gpu, prepared }: Canvas): Promise<Resources> {
    const trilinear = gpu.device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
    return { ...this.textures, preintegrated: await this.preintegration.view(gpu, prepared), trilinear };
  }

  /** `crowded` has a bit for each mesh in which a ray found more overlapping pieces than it had walkers for. */
  widen(crowded: number): void {
    for (const [number, kept] of this.kept.entries()) {
      if (!((crowded >>> number) & 1)) continue;
      if (kept.slots >= LIMITS.overlap) {
        const cause = `more than the limit of ${LIMITS.overlap} of its cells overlap at one point`;
        throw new InterlumeError('limit', `${this.placed[number].layer.key}: ${cause}`);
      }
      kept.slots *= 4;
    }
  }
}
