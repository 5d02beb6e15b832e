/** Where a table keeps what, counted from 0. */
export interface Columns {
  readonly id: number;
  /** −1 where there is none. */
  readonly name: number;
  /** Red, green and blue; one column of hex digits; or none. */
  readonly color: readonly number[];
}

// Titles are compared by their letters alone, and the surer spellings come first.
const ID_TITLES = [/^label(value|id|index)$/, /^(id|index|idx)$/, /^(value|key|no|number|label|.+id)$/];
const NAME_TITLES = [/^(label)?name$/, /name$/, /^(label|structure|region|organ|roi|class|description)$/];
const RGB_TITLES = [/^(colou?r)?r(ed)?$/, /^(colou?r)?g(reen)?$/, /^(colou?r)?b(lue)?$/];
const HEX_TITLE = /^(colou?r|hex|colou?rhex(triplet)?)$/;

/** Undefined unless the cells are the titles of an id, and of a name or a colour. */
export function columnsByTitles(cells: readonly string[]): Columns | undefined {
  const titles = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const find = (spellings: readonly RegExp[], taken?: number): number =>
    spellings
      .map((spelling) => titles.findIndex((title, column) => column !== taken && spelling.test(title)))
      .find((column) => column >= 0) ?? -1;
  const id = find(ID_TITLES);
  const name = find(NAME_TITLES, id);
  const forms = [RGB_TITLES, [HEX_TITLE]].map((form) => form.map((title) => find([title])));
  const color = forms.find((columns) => !columns.includes(-1)) ?? [];
  return id >= 0 && (name >= 0 || color.length > 0) ? { id, name, color } : undefined;
}
