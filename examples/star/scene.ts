import type { SceneDescription } from 'interlume';
import {
  closedFieldLines,
  coronaDensity,
  discDensity,
  fluxSurface,
  jetDensity,
  openFieldLines,
  photosphere,
} from './model.ts';

type Layer = NonNullable<SceneDescription['layers']>[number];

/** Three volumes that overlap, an opaque and a transparent mesh, and tubes that pass through them all. */
export function starScene(): SceneDescription {
  return {
    size: [1600, 900],
    background: '#04050d',
    camera: { position: [0, -20.5, 5.6], target: [0, 0, -0.1], up: [0.36, 0, 1], fov: 30 },
    render: { antialias: 2, step: 0.06 },
    layers: [star(), corona(), disc(), jets(), shell(), loops(), helices()],
  };
}

function star(): Layer {
  return {
    source: photosphere(),
    field: 'value',
    shading: { ambient: 0.85, diffuse: 0.3, specular: 0 },
    transfer: {
      color: [
        [0.25, 1, 0.8, 0.42],
        [0.6, 1, 1, 0.92],
      ],
    },
  };
}

function corona(): Layer {
  return {
    source: coronaDensity(),
    shading: 'none',
    transfer: {
      color: [
        [0, 1, 0.45, 0.15],
        [0.35, 1, 0.78, 0.4],
        [0.9, 1, 1, 0.88],
      ],
      opacity: [
        [0.04, 0],
        [1, 0.9],
      ],
      unit: 1,
    },
  };
}

function disc(): Layer {
  return {
    source: discDensity(),
    shading: 'none',
    transfer: {
      color: 'inferno',
      range: [-0.06, 0.66],
      opacity: [
        [0.06, 0],
        [0.2, 0.08],
        [0.45, 0.45],
        [0.8, 0.95],
      ],
      unit: 0.4,
    },
  };
}

function jets(): Layer {
  return {
    source: jetDensity(),
    shading: 'none',
    transfer: {
      color: [
        [0, 0.12, 0.2, 0.9],
        [0.3, 0.25, 0.65, 1],
        [0.65, 0.92, 1, 1],
      ],
      opacity: [
        [0.02, 0],
        [0.3, 0.25],
        [0.8, 0.9],
      ],
      unit: 0.4,
    },
  };
}

function shell(): Layer {
  return {
    source: fluxSurface(),
    field: 'value',
    shading: { ambient: 0.55, diffuse: 0.5, specular: 1 },
    transfer: {
      color: [
        [1, 0.1, 0.35, 1],
        [5.6, 0.1, 0.7, 1],
      ],
      opacity: [
        [1, 0.02],
        [3, 0.14],
        [5.6, 0.36],
      ],
    },
  };
}

function loops(): Layer {
  return {
    source: closedFieldLines(),
    field: 'value',
    radius: 0.018,
    opacity: 0.85,
    shading: { ambient: 0.55, diffuse: 0.55, specular: 0.3 },
    transfer: {
      color: [
        [0.8, 1, 0.95, 0.8],
        [2.2, 0.6, 0.95, 1],
        [5.6, 0.35, 0.8, 1],
      ],
    },
  };
}

function helices(): Layer {
  return {
    source: openFieldLines(),
    field: 'value',
    radius: 0.016,
    shading: { ambient: 0.55, diffuse: 0.55, specular: 0.3 },
    transfer: {
      color: [
        [1, 0.9, 0.95, 1],
        [7, 0.55, 0.5, 1],
      ],
      opacity: [
        [1, 0.9],
        [9.5, 0],
      ],
    },
  };
}
