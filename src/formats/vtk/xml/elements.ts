import type { XmlElement } from '@rgrove/parse-xml';
import { fileError } from '../../../data/errors.ts';
import { parseNumber } from '../../bytes/decimal.ts';
import { isCount } from '../../bytes/numbers.ts';
import { childElements } from '../../bytes/xml.ts';
import { quote, words } from '../../text.ts';

/** The `length` numbers of an attribute, or `otherwise` where it is absent. */
export function numbersOf(
  file: string,
  element: XmlElement,
  key: string,
  length: number,
  otherwise?: number[],
): number[] {
  const text = element.attributes[key];
  const numbers = text === undefined ? otherwise : words(text).map((word) => parseNumber(word) ?? NaN);
  if (numbers?.length === length && numbers.every(Number.isFinite)) return numbers;
  throw fileError(
    file,
    `the ${key} of its ${quote(element.name)} is ${text === undefined ? 'missing' : `not valid: ${quote(text)}`}`,
  );
}

export function countOf(file: string, element: XmlElement, key: string, least = 0): number {
  const [count] = numbersOf(file, element, key, 1, [least]);
  if (!isCount(count) || count < least)
    throw fileError(file, `the ${key} of its ${quote(element.name)} is not valid: ${count}`);
  return count;
}

/** The arrays in one of a piece's groups, such as `PointData`. */
export function arraysIn(piece: XmlElement, group: string): XmlElement[] {
  return childElements(piece, group)
    .flatMap((parent) => childElements(parent))
    .filter(({ name }) => /^(data)?array$/i.test(name));
}

export function arrayNamed(piece: XmlElement, group: string, name: string): XmlElement | undefined {
  return arraysIn(piece, group).find(({ attributes }) => attributes.Name?.toLowerCase() === name);
}
