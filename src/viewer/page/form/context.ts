import { createContext } from 'preact';
import type { Range } from '../../../data/arrays.ts';
import { type Keys, type Path, valueAt } from '../../description.ts';
import { type Change, edit, stated } from '../state/scene.ts';

/** What a form knows of its keys beyond the schema. */
interface Knowledge {
  /** The path of the object that `actual` describes. */
  readonly root: Path;
  /** The values that keys have where none is stated. */
  readonly actual?: Keys;
  /** The names of the data's fields. */
  readonly fields?: readonly string[];
  /** Of the data's values. */
  readonly range?: Range;
  /** By key, what a new object starts with. */
  readonly seeds?: Keys;
}

export const FormContext = createContext<Knowledge>({ root: [] });

type Rivals = Readonly<Record<string, readonly Path[]>>;

/** For a key, those beside it that the scene may not have together with it. */
const RIVALS: Rivals = { curve: [['min'], ['max']], min: [['curve']], max: [['curve']] };
const CAMERA_RIVALS: Rivals = { fov: [['height']], height: [['fov']] };
const LAYER_RIVALS: Rivals = {
  ...RIVALS,
  field: [['color']],
  colorBy: [['color']],
  color: [['colorBy'], ['transfer', 'color']],
};

export function actualAt({ root, actual }: Knowledge, path: Path): unknown {
  return valueAt(actual, path.slice(root.length));
}

/** Sets a key, and takes away those that would contradict it or that mean nothing without it. */
export function change(path: Path, value: unknown): Promise<boolean> {
  const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
  const isLayer = parent.length === 2 && parent[0] === 'layers';
  const table = isLayer ? LAYER_RIVALS : parent.at(-1) === 'camera' ? CAMERA_RIVALS : RIVALS;
  const rivals = value !== undefined && Object.hasOwn(table, key) ? table[key] : [];
  // A curve is over one field's values, and fits no other's.
  const curves = isLayer && (key === 'field' || key === 'colorBy') ? outdatedCurves(parent) : [];
  return edit([path, value], ...[...rivals, ...curves].map((own): Change => [[...parent, ...own], undefined]));
}

function outdatedCurves(layer: Path): Path[] {
  const isRows = Array.isArray(stated([...layer, 'transfer', 'color']));
  const keys = [
    ...(isRows ? ['color'] : []),
    'range',
    'byGradient',
    ...(stated([...layer, 'opacityField']) ? [] : ['opacity']),
  ];
  return [...keys.map((key) => ['transfer', key]), ['iso']];
}
