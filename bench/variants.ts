// Changes to a loaded scene. Loading it again with `set` would give every contender a copy of the data to upload.
import type { Scene } from 'interlume';

export type Settings = Partial<Scene['render']>;

export function withSettings(scene: Scene, settings: Settings): Scene {
  return { ...scene, render: { ...scene.render, ...settings } };
}

/** Of every mesh and every set of lines. */
export function withOpacity(scene: Scene, opacity: number): Scene {
  return { ...scene, layers: scene.layers.map((layer) => (layer.type === 'volume' ? layer : { ...layer, opacity })) };
}

export function shrunk(scene: Scene, factor: number): Scene {
  return { ...scene, size: [Math.ceil(scene.size[0] / factor), Math.ceil(scene.size[1] / factor)] };
}

/** Moves the camera to a multiple of its distance from its target. */
export function atDistance(scene: Scene, factor: number): Scene {
  const { position, target } = scene.camera;
  const [x, y, z] = target.map((aim, axis) => aim + factor * (position[axis] - aim));
  return { ...scene, camera: { ...scene.camera, position: [x, y, z] } };
}
