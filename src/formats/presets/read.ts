import { z } from 'zod';
import { fileError, messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { heldContent } from '../bytes/content.ts';
import { contentOf } from '../bytes/inflate.ts';
import { readXml } from '../bytes/xml.ts';
import type { ByteSource } from '../source.ts';
import { decodeText, printable } from '../text.ts';
import { type ColorMap, colorMapSchema, colorMapsIn, presetOfMap } from './paraview.ts';
import type { Preset } from './preset.ts';
import { presetOfComponent, presetOfText, volumePropertiesSchema } from './slicer.ts';

/** A preset of a file, which is checked only once it is chosen. */
export interface Listed {
  readonly name: string;
  read(): Preset;
}

/** Slicer's volume properties as text or JSON, or ParaView's colour maps as JSON or XML. */
export async function readPresets(source: ByteSource): Promise<Listed[]> {
  const file = source.name;
  const bytes = await (await contentOf(source)).read(0, LIMITS.headerBytes + 1);
  checkLimit(file, 'bytes of presets', bytes.length, LIMITS.headerBytes);
  const text = decodeText(bytes).trim();
  if (!text) throw fileError(file, source.folder ? 'is a folder, not a preset' : 'is empty');
  const listed = (map: ColorMap): Listed => ({ name: map.Name, read: () => presetOfMap(file, map) });
  if (text.startsWith('<')) return colorMapsIn(await readXml(heldContent(file, bytes))).map(listed);
  if (!/^[[{]/.test(text)) return [{ name: '', read: () => presetOfText(file, text) }];

  const json = jsonOf(file, text);
  if (!('volumeProperties' in json)) return checked(file, z.array(colorMapSchema), [json].flat()).map(listed);
  return checked(file, volumePropertiesSchema, json).volumeProperties.map(({ components }, at) => ({
    name: String(at),
    read: () => presetOfComponent(file, components[0]),
  }));
}

function jsonOf(file: string, text: string): object {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileError(file, `is not valid JSON: ${printable(messageOf(error).replace(/\s+/g, ' '), 120)}`);
  }
}

function checked<Value>(file: string, schema: z.ZodType<Value>, json: unknown): Value {
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw fileError(file, `is no valid preset: ${printable(`${path.join('.')}: ${message}`, 160)}`);
}
