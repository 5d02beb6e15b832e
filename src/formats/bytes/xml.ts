import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { fileError, messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { printable } from '../text.ts';
import { type Content, readText } from './content.ts';

/** The root element. The parser is strict, so it notices a cut file, and it never expands or fetches an entity. */
export async function readXml(content: Content): Promise<XmlElement> {
  const text = await readText(content);
  let root: XmlElement;
  try {
    root = parseXml(text.trim()).root as XmlElement;
  } catch (error) {
    const cause = error instanceof RangeError ? 'nested too deeply' : messageOf(error).split('\n', 1)[0];
    throw fileError(content.name, `its XML is damaged or cut short: ${printable(cause, 100)}`);
  }
  let depth = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap((element) => childElements(element))) depth++;
  checkLimit(content.name, 'levels of XML', depth, LIMITS.nesting);
  return root;
}

/** All child elements, or those of one name in any letter case. */
export function childElements(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children
    .filter((child) => child instanceof XmlElement)
    .filter((child) => name === undefined || child.name.toLowerCase() === name.toLowerCase());
}
