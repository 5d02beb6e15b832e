// The three scenarios of Fogal and others 2013, section 4.1, after a first frame.
import { type Frame, orbit, type Renderer, type Scene } from 'interlume';
import type { Look } from '../scenes/mandelbulb.ts';
import { atDistance } from '../variants.ts';

const DEGREES = [45, 90];
/** Of the first distance. At the last, the bulb more than fills the view. */
const DISTANCES = [0.8, 0.6];

export interface Scenario {
  readonly name: string;
  readonly frames: readonly Frame[];
}

/** Each frame starts with the bricks that the one before has left. */
export async function tour(renderer: Renderer, { solid, veiled }: Record<Look, Scene>): Promise<Scenario[]> {
  const turned = DEGREES.map((degrees) => ({ ...solid, camera: orbit(solid.camera, degrees) }));
  const near = DISTANCES.map((share) => atDistance(turned[turned.length - 1], share));
  const stops = {
    'First frame': [solid],
    Rotation: turned,
    'Zoom-in': near,
    'Transfer function': [{ ...veiled, camera: near[near.length - 1].camera }],
  };
  const scenarios: Scenario[] = [];
  for (const [name, scenes] of Object.entries(stops)) {
    const frames: Frame[] = [];
    for (const scene of scenes) frames.push(await renderer.render(scene));
    scenarios.push({ name, frames });
  }
  return scenarios;
}
