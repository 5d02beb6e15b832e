import type { XmlElement } from '@rgrove/parse-xml';
import type { NumberArray } from '../../data/arrays.ts';
import { fileError, type InterlumeError } from '../../data/errors.ts';
import { decodeBase64 } from '../bytes/base64.ts';
import { type Content, checkIntact, contentFrom, heldContent, readExactly, storedContent } from '../bytes/content.ts';
import { gunzipped, isGzip, unzlibbed } from '../bytes/inflate.ts';
import { bytesPer, decodeNumbers, isCount, product, typesByName } from '../bytes/numbers.ts';
import { Scanner } from '../bytes/scanner.ts';
import { childElements } from '../bytes/xml.ts';
import { openNamedSibling } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { quote } from '../text.ts';

export interface DataArray {
  /** In lower case, without `NIFTI_INTENT_`. */
  readonly intent: string;
  /** From the array's metadata; it may be empty. */
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  /** Row after row. */
  readonly values: NumberArray;
}

const TYPES = typesByName({
  int8: 'nifti_type_int8',
  uint8: 'nifti_type_uint8',
  int16: 'nifti_type_int16',
  uint16: 'nifti_type_uint16',
  int32: 'nifti_type_int32',
  uint32: 'nifti_type_uint32',
  int64: 'nifti_type_int64',
  uint64: 'nifti_type_uint64',
  float32: 'nifti_type_float32',
  float64: 'nifti_type_float64',
});

const MOST_DIMENSIONS = 6;

/** The attributes and text of a `DataArray` element. */
class ArrayElement {
  readonly source: ByteSource;
  private readonly element: XmlElement;

  constructor(source: ByteSource, element: XmlElement) {
    this.source = source;
    this.element = element;
  }

  get data(): string {
    return childElements(this.element, 'Data')[0]?.text ?? '';
  }

  text(attribute: string): string {
    return this.element.attributes[attribute]?.trim() ?? '';
  }

  keyword(attribute: string): string {
    return this.text(attribute).toLowerCase();
  }

  /** An absent attribute counts as 0. */
  count(attribute: string, least: number, most = Infinity): number {
    const value = Number(this.text(attribute));
    if (!isCount(value) || value < least || value > most) throw this.invalid(attribute);
    return value;
  }

  invalid(attribute: string): InterlumeError {
    return fileError(this.source.name, `an array's ${attribute} is not valid: ${quote(this.text(attribute))}`);
  }
}

export async function readDataArray(source: ByteSource, element: XmlElement): Promise<DataArray> {
  const array = new ArrayElement(source, element);
  const length = array.count('Dimensionality', 1, MOST_DIMENSIONS);
  const [rows, ...others] = Array.from({ length }, (_, axis) => array.count(`Dim${axis}`, 1));
  const columns = product(others);
  const stored = await readValues(array, rows * columns);
  const transposed = (_: number, at: number): number => stored[(at % columns) * rows + Math.floor(at / columns)];
  const byColumns = array.keyword('ArrayIndexingOrder') === 'columnmajororder';
  return {
    intent: array.keyword('Intent').replace('nifti_intent_', ''),
    name: nameOf(element),
    rows,
    columns,
    values: byColumns ? stored.map(transposed) : stored,
  };
}

function nameOf(element: XmlElement): string {
  const textOf = (entry: XmlElement, part: string): string => childElements(entry, part)[0]?.text.trim() ?? '';
  const entries = childElements(element, 'MetaData').flatMap((metadata) => childElements(metadata, 'MD'));
  const entry = entries.find((candidate) => textOf(candidate, 'Name') === 'Name');
  return entry ? textOf(entry, 'Value') : '';
}

async function readValues(array: ArrayElement, count: number): Promise<NumberArray> {
  const type = TYPES.get(array.keyword('DataType'));
  if (!type) throw array.invalid('DataType');
  if (array.keyword('Encoding') === 'ascii') {
    return new Scanner(array.source.name, new TextEncoder().encode(array.data)).numbers(count);
  }
  const content = await binaryContent(array);
  const bytes = await readExactly(content, 0, count * bytesPer(type));
  await checkIntact(content);
  return decodeNumbers(bytes, type, !array.keyword('Endian').includes('big'));
}

async function binaryContent(array: ArrayElement): Promise<Content> {
  const { source } = array;
  const encoding = array.keyword('Encoding');
  if (encoding === 'externalfilebinary') {
    const file = await openNamedSibling(source, array.text('ExternalFileName'));
    return contentFrom(storedContent(file), array.count('ExternalFileOffset', 0));
  }
  if (encoding !== 'base64binary' && encoding !== 'gzipbase64binary') throw array.invalid('Encoding');
  const content = heldContent(source.name, decodeBase64(source.name, new TextEncoder().encode(array.data)));
  if (encoding === 'base64binary') return content;
  // Despite the encoding's name, nearly all writers use zlib.
  return (await isGzip(content)) ? gunzipped(content) : unzlibbed(content);
}
