import { computed } from '@preact/signals';
import type { ClipPlane } from '../../../scene/schema.ts';
import { isSame } from '../../description.ts';
import { type Change, description, edit } from './scene.ts';

// Each layer has its own clip planes. Those that are equal are shown, and moved, as one.

export interface SharedPlane extends ClipPlane {
  readonly layers: readonly number[];
}

function planesOf(layer: number): readonly ClipPlane[] {
  const { clip } = description.value.layers[layer];
  return Array.isArray(clip) ? clip.filter((plane) => Array.isArray(plane?.point) && Array.isArray(plane?.normal)) : [];
}

function keyOf({ point, normal }: ClipPlane): string {
  return `${point} ${normal}`;
}

export const planes = computed((): SharedPlane[] => {
  const shared = new Map<string, SharedPlane>();
  for (const layer of description.value.layers.keys()) {
    for (const plane of planesOf(layer))
      shared.set(keyOf(plane), { ...plane, layers: [...(shared.get(keyOf(plane))?.layers ?? []), layer] });
  }
  return [...shared.values()];
});

/** Puts a plane in the place of another, or adds it, in just these layers. */
export function putPlane(old: ClipPlane | undefined, { point, normal }: ClipPlane, layers: readonly number[]): void {
  const changes = [...description.peek().layers.keys()].flatMap((layer): Change[] => {
    const own = planesOf(layer);
    const at = own.findIndex((plane) => old && keyOf(plane) === keyOf(old));
    const next = own.toSpliced(at < 0 ? own.length : at, 1, ...(layers.includes(layer) ? [{ point, normal }] : []));
    return isSame(next, own) ? [] : [[['layers', layer, 'clip'], next.length ? next : undefined]];
  });
  if (changes.length) edit(...changes);
}
