// What the library exports in every host.
// A member that is marked internal is left out of the published types. test/library pins the rest.
import * as create from '../data/create.ts';
import type { Dataset } from '../data/handle.ts';

export type { CellsInput, GridInput, LinesInput, MeshInput } from '../data/create.ts';
export { InterlumeError } from '../data/errors.ts';
export type { Analysis } from '../render/analysis.ts';
export type { Frame, FrameStats, Image, RenderOptions } from '../render/exposure.ts';
export type { Hit } from '../render/pick.ts';
export type { Renderer } from '../render/renderer.ts';
export type { Film } from '../scene/animation/film.ts';
export type { Times } from '../scene/animation/times.ts';
export { type Camera, orbit } from '../scene/camera.ts';
export type { DataOptions, LoadOptions, SceneInput } from '../scene/load.ts';
export { overlaySvg } from '../scene/overlay/svg.ts';
export type { Scene } from '../scene/scene.ts';
export type { SceneDescription } from '../scene/schema.ts';
export type { Dataset };

/** A volume from an array. Here and below, a typed array may be used without a copy, and must not change afterwards. */
export const createGrid: (input: create.GridInput) => Dataset = create.createGrid;
/** A mesh of triangles. */
export const createMesh: (input: create.MeshInput) => Dataset = create.createMesh;
/** Lines, which are drawn as tubes. */
export const createLines: (input: create.LinesInput) => Dataset = create.createLines;
/** A mesh of solid cells. */
export const createCells: (input: create.CellsInput) => Dataset = create.createCells;
