import { fileError } from '../../data/errors.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { printable, quote } from '../text.ts';

// The syntax of CIF 1.1. Mol*'s parser would print a bad file's text to standard output, and keeps every category.

export interface Category {
  /** In lower case. */
  readonly names: string[];
  /** Where each value starts and ends in the text, row after row. An unknown or inapplicable one is empty. */
  readonly spans: GrowingArray<Uint32Array>;
}

/** A comment, a text field between lines that begin with `;`, text in either quotes, or a word. */
const TOKEN = /#.*|^;([\s\S]*?)[\r\n];|'(.*?)'(?!\S)|"(.*?)"(?!\S)|\S+/gm;
const RESERVED = /^(data_|save_|loop_$|global_$|stop_$)/i;

/** The `wanted` categories, named in lower case, of the first block that has the first of them. */
export function readCategories(file: string, text: string, wanted: readonly string[]): Map<string, Category> {
  const found = new Map<string, Category>();
  /** The names and values of the present loop, or of one pair. */
  let [names, count, isLoop, title] = [0, 0, false, ''];
  let target: Category | undefined;
  const fail = (at: number, cause: string): never => {
    let line = 1;
    for (const _ of text.slice(0, at).matchAll(/\r\n?|\n/g)) line++;
    throw fileError(file, `is cut short or is no valid CIF at line ${line}: ${cause}`);
  };
  const close = (at: number): void => {
    if (names && (count % names || !(count || isLoop))) fail(at, `${printable(title)} lacks values`);
    [names, count, isLoop] = [0, 0, false];
  };
  for (const match of text.matchAll(TOKEN)) {
    const [token, field, single, double] = match;
    const quoted = field ?? single ?? double;
    if (token[0] === '#') continue;
    if (token[0] === '_') {
      if (count || !isLoop) close(match.index);
      const [category, name = ''] = token.slice(1).toLowerCase().split('.');
      if (!names++) {
        title = token;
        target = wanted.includes(category)
          ? (!isLoop && found.get(category)) || { names: [], spans: new GrowingArray(Uint32Array, file) }
          : undefined;
        if (target) found.set(category, target);
      }
      target?.names.push(name);
    } else if (token.length > 4 && RESERVED.test(token)) {
      close(match.index);
      isLoop = /^loop/i.test(token);
      if (!/^data/i.test(token)) continue;
      if (found.has(wanted[0])) return found;
      found.clear();
    } else {
      // Searching on for each quote that never closes would take quadratic time.
      const opens = /^['"]/.test(token) || (token[0] === ';' && /^[\r\n]?$/.test(text.charAt(match.index - 1)));
      if (quoted === undefined && opens) fail(match.index, `the quote before ${quote(token.slice(1))} is not closed`);
      if (!names || (count && !isLoop)) fail(match.index, `the value ${quote(token)} has no name`);
      const start = match.index + (quoted === undefined ? 0 : 1);
      target?.spans.push(start);
      target?.spans.push(token === '?' || token === '.' ? start : start + (quoted ?? token).length);
      count++;
    }
  }
  close(text.length);
  return found;
}
