// What the library exports in every host.
export {
  type CellsInput,
  createCells,
  createGrid,
  createLines,
  createMesh,
  type GridInput,
  type LinesInput,
  type MeshInput,
} from '../data/create.ts';
export type { LayerData as Dataset } from '../data/dataset.ts';
export { InterlumeError } from '../data/errors.ts';
export type { Analysis } from '../render/analysis.ts';
export type { Frame, FrameStats, Image, RenderOptions } from '../render/exposure.ts';
export type { Hit } from '../render/pick.ts';
export type { FigureOptions, Renderer } from '../render/renderer.ts';
export type { Film } from '../scene/animation/film.ts';
export type { Times } from '../scene/animation/times.ts';
export { type Camera, orbit } from '../scene/camera.ts';
export type { DataOptions, LoadOptions, SceneInput } from '../scene/load.ts';
export { overlaySvg } from '../scene/overlay/svg.ts';
export type { Scene } from '../scene/scene.ts';
export type { SceneDescription } from '../scene/schema.ts';
