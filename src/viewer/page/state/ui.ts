import { effect, signal } from '@preact/signals';
import type { Vec3 } from '../../../math/vec3.ts';

// What the page shows, which is no part of the scene.

export const TABS = ['Layers', 'Clipping', 'Analysis', 'Scene'] as const;
type DialogName = 'url' | 'scene' | 'picture' | 'text' | 'help';

const THEME_KEY = 'interlume.theme';

export const tab = signal<(typeof TABS)[number]>('Layers');
export const showsPanels = signal(innerWidth >= 700);
export const selectedLayer = signal(0);
export const selectedPlane = signal(0);
export const dialog = signal<DialogName>();
export const showsSlices = signal(false);
export const probing = signal(false);
/** Where the slices meet. By default, the middle of the data. */
export const crosshair = signal<Vec3>();
export const theme = signal(storage()?.getItem(THEME_KEY) ?? undefined);

export function showDialog(name: DialogName): void {
  dialog.value = name;
}

export function isDark(): boolean {
  return theme.value ? theme.value === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
}

/** A browser may deny it. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

effect(() => {
  if (!theme.value) return;
  document.documentElement.style.colorScheme = theme.value;
  storage()?.setItem(THEME_KEY, theme.value);
});
