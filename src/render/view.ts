import { LIMITS } from '../data/limits.ts';
import { Uniforms } from '../gpu/uniforms.ts';
import { type Affine, fromRows } from '../math/affine.ts';
import { corners, isEmpty } from '../math/box.ts';
import { dot, length, normalize, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { type Basis, basisOf } from '../scene/camera.ts';
import { type Scene, sceneBounds } from '../scene/scene.ts';
import type { ClipPlane } from '../scene/schema.ts';
import type { Page, Rect } from './pages.ts';

/** Ray (x, y) of a page passes through `corner + (x + 0.5, −y − 0.5) · pitch`, at depth 1. */
export interface Lens {
  readonly corner: readonly [number, number];
  readonly pitch: number;
  readonly perspective: boolean;
}

/** The camera's space, as `view.wesl` describes it. The eye is taken off in float64, before anything is rounded. */
export class View {
  /** World units to one of view space. */
  readonly unit: number;
  private readonly scene: Scene;
  private readonly basis: Basis;
  private readonly eye: Vec3;

  constructor(scene: Scene) {
    this.scene = scene;
    this.basis = basisOf(scene.camera);
    const { position, height } = scene.camera;
    const bounds = sceneBounds(scene.layers);
    const points = isEmpty(bounds) ? [scene.camera.target] : corners(bounds);
    const depths = points.map((point) => dot(subtract(point, position), this.basis.forward));
    // Parallel rays may start anywhere short of the scene, and a near start leaves more bits for depth.
    const [nearest, farthest] = [Math.min(...depths), Math.max(...depths)];
    const lead = height ? Math.max(0, nearest - Math.max(farthest - nearest, height)) : 0;
    this.eye = subtract(position, scale(this.basis.forward, -lead));
    const reach = Math.max(...points.map((point) => length(subtract(point, this.eye))));
    this.unit = 2 ** Math.ceil(Math.log2(reach || 1) + 0.01);
  }

  /** For coordinates that are relative to `origin` in the world. */
  viewFrom(origin: Vec3): Affine {
    const offset = subtract(origin, this.eye);
    return fromRows(this.axes().flatMap((axis) => [...axis, dot(axis, offset)].map((entry) => entry / this.unit)));
  }

  get worldFromView(): Affine {
    const [x, y, z] = this.axes().map((axis) => scale(axis, this.unit));
    return { axes: [x, y, z], origin: this.eye };
  }

  /** In view space, the point at this depth on the ray through (x, y), in pixels from the image's top left. */
  pointAt(x: number, y: number, depth: number): Vec3 {
    const { size, camera } = this.scene;
    const pitch = (this.viewHeight / size[1]) * (camera.fov === undefined ? 1 : depth);
    return [(x - size[0] / 2) * pitch, (size[1] / 2 - y) * pitch, depth];
  }

  /** How far a ray travels to get to a point, up to a constant. */
  distanceTo(point: Vec3): number {
    const offset = subtract(point, this.eye);
    return this.scene.camera.fov === undefined ? dot(offset, this.basis.forward) : length(offset);
  }

  /** The depth from which a pixel is at least this large in the world: 0 if it always is, and huge if never. */
  depthWherePixelIs(size: number): number {
    const pixel = (this.viewHeight / this.scene.size[1]) * this.unit;
    if (this.scene.camera.fov !== undefined) return size / pixel;
    return size <= pixel * (1 + 1e-9) ? 0 : 1e30;
  }

  /** The planes as the shaders' fixed array. */
  clipRows(planes: readonly ClipPlane[]): number[] {
    const rows = planes.flatMap(({ point, normal }) => {
      const direction = normalize(normal);
      return [
        ...this.axes().map((axis) => dot(axis, direction)),
        dot(direction, subtract(this.eye, point)) / this.unit,
      ];
    });
    return Array.from({ length: 4 * LIMITS.clipPlanes }, (_, at) => rows[at] ?? 0);
  }

  lens(page: Pick<Rect, 'x' | 'y'>): Lens {
    const { size, camera, render } = this.scene;
    const [across, down] = size.map((pixels) => pixels * render.antialias);
    const pitch = this.viewHeight / down;
    const corner = [(page.x - across / 2) * pitch, (down / 2 - page.y) * pitch] as const;
    return { corner, pitch, perspective: camera.fov !== undefined };
  }

  /** The `View` struct, for drawing one tile of a page. */
  uniforms(page: Page, tile: Rect): Uniforms {
    const { background, render } = this.scene;
    const { corner, pitch, perspective } = this.lens(page);
    const clipScale = page.targetSize.map((rays) => 2 / (rays * pitch));
    const clipShift = [-1 - corner[0] * clipScale[0], 1 - corner[1] * clipScale[1]];
    return new Uniforms()
      .floats(...corner, pitch, -pitch, ...clipScale, ...clipShift, ...background, Number(perspective))
      .integers(tile.x, tile.y, tile.width, tile.height, render.antialias);
  }

  /** In view space, at depth 1. */
  private get viewHeight(): number {
    const { camera } = this.scene;
    return camera.fov === undefined ? camera.height / this.unit : 2 * Math.tan((camera.fov * Math.PI) / 360);
  }

  private axes(): Vec3[] {
    return [this.basis.right, this.basis.up, this.basis.forward];
  }
}
