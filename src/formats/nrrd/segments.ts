import { fileError, type InterlumeError } from '../../data/errors.ts';
import { isLabel } from '../../data/labels.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { parseNumber } from '../bytes/decimal.ts';
import { isCount } from '../bytes/numbers.ts';
import { colorOf, objectsAmong } from '../objects/entries.ts';
import { quote, words } from '../text.ts';
import type { NrrdHeader } from './header.ts';

/** The segments of a Slicer segmentation, whose volumes are its layers. Undefined for any other file. */
export function segmentsOf(header: NrrdHeader, layers: number): ObjectInfo[] | undefined {
  const keys = [...header.pairs.keys()];
  const segments = new Set(keys.flatMap((key) => /^Segment(\d{1,9})_/.exec(key)?.[1] ?? []).map(Number));
  if (segments.size === 0 && !keys.some((key) => key.startsWith('Segmentation_'))) return undefined;
  return objectsAmong([...segments].sort((a, b) => a - b).map((segment) => segmentOf(header, segment, layers)));
}

function segmentOf({ file, pairs }: NrrdHeader, segment: number, layers: number): ObjectInfo {
  const text = (key: string): string | undefined => pairs.get(`Segment${segment}_${key}`);
  const invalid = (key: string): InterlumeError =>
    fileError(file, `its Segment${segment}_${key} is not valid: ${quote(text(key) ?? '')}`);
  // Before Slicer 4.11 there were neither layers nor label values: each segment was a binary volume of its own.
  const ownVolume = layers > 1 && text('Layer') === undefined;
  const id = Number(text('LabelValue') ?? (ownVolume ? 1 : segment + 1));
  const layer = ownVolume ? segment : Number(text('Layer') ?? 0);
  if (!isLabel(id)) throw invalid('LabelValue');
  if (!isCount(layer) || layer >= layers) throw invalid('Layer');
  return {
    id,
    name: text('Name') || text('ID'),
    color: colorOf(words(text('Color') ?? '').map(parseNumber), 1),
    volume: layers > 1 ? layer : undefined,
  };
}
