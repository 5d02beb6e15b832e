import type { XmlElement } from '@rgrove/parse-xml';
import { LIMITS } from '../../data/limits.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { type Content, heldContent } from '../bytes/content.ts';
import { parseNumber } from '../bytes/decimal.ts';
import { viewOf } from '../bytes/numbers.ts';
import { childElements, readXml } from '../bytes/xml.ts';
import { colorOf, objectsAmong } from '../objects/entries.ts';
import { decodeText } from '../text.ts';

/** An extension begins with its size and its code. */
const PREFIX_BYTES = 8;

/** The objects in the XML of Caret, Workbench and TotalSegmentator. Undefined where no extension names any. */
export async function readLabelTable(extensions: Content, littleEndian: boolean): Promise<ObjectInfo[] | undefined> {
  const xml = await caretExtension(extensions, littleEndian);
  if (!xml) return undefined;
  const volumes = childElements(await readXml(xml), 'VolumeInformation');
  const objects = objectsAmong(
    volumes.flatMap((information, at) => {
      const volume = volumes.length > 1 ? (parseNumber(information.attributes.Index ?? '') ?? at) : undefined;
      const labels = childElements(information, 'LabelTable').flatMap((table) => childElements(table, 'Label'));
      return labels.map((label) => ({ ...entryOf(label), volume }));
    }),
  );
  // Caret gives scans an empty table.
  return objects.length > 0 ? objects : undefined;
}

function entryOf({ attributes, text }: XmlElement): ObjectInfo {
  const { Key, Index, Red, Green, Blue } = attributes;
  return {
    id: Number(Key ?? Index),
    name: text.trim() || undefined,
    color: colorOf([Red, Green, Blue].map(Number), 1),
  };
}

/** It is told by its content, since TotalSegmentator does not give it Caret's code. */
async function caretExtension(extensions: Content, littleEndian: boolean): Promise<Content | undefined> {
  const bytes = await extensions.read(0, Math.min(extensions.maxSize, LIMITS.headerBytes));
  const view = viewOf(bytes);
  for (let at = 0, size = 0; at + PREFIX_BYTES <= bytes.length; at += size) {
    size = view.getInt32(at, littleEndian);
    if (size <= PREFIX_BYTES) break;
    const padded = bytes.subarray(at + PREFIX_BYTES, at + size);
    const body = padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded;
    if (/^\s*(<[?!][^>]*>\s*)*<CaretExtension\b/.test(decodeText(body))) return heldContent(extensions.name, body);
  }
  return undefined;
}
