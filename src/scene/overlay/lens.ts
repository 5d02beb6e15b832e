import { dot, length, subtract, type Vec3 } from '../../math/vec3.ts';
import { type Basis, basisOf, type Camera } from '../camera.ts';
import type { Spot } from './sheet.ts';

/** Where a camera shows the world, in pixels. */
export class Lens {
  readonly camera: Camera;
  readonly basis: Basis;
  private readonly size: readonly [number, number];

  constructor(camera: Camera, size: readonly [number, number]) {
    this.camera = camera;
    this.basis = basisOf(camera);
    this.size = size;
  }

  /** Pixels to a world unit, at the depth of the target. */
  get scale(): number {
    return this.scaleAt(length(subtract(this.camera.target, this.camera.position)));
  }

  /** Undefined behind the eye. */
  spotOf(point: Vec3): Spot | undefined {
    const { right, up, forward } = this.basis;
    const offset = subtract(point, this.camera.position);
    const scale = this.scaleAt(dot(offset, forward));
    if (!(scale > 0 && scale < Infinity)) return undefined;
    return [this.size[0] / 2 + scale * dot(offset, right), this.size[1] / 2 - scale * dot(offset, up)];
  }

  private scaleAt(depth: number): number {
    const { camera } = this;
    return (
      this.size[1] / (camera.fov === undefined ? camera.height : 2 * depth * Math.tan((camera.fov * Math.PI) / 360))
    );
  }
}
