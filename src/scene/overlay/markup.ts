export type Attributes = Readonly<Record<string, string | number>>;

/** Only this module makes markup, so a plain string is always text. */
export interface Markup {
  readonly xml: string;
}

export function element(name: string, attributes: Attributes, ...children: (Markup | string)[]): Markup {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  const content = children.map((child) => (typeof child === 'string' ? escaped(child) : child.xml));
  return { xml: `<${name}${pairs.join('')}>${content.join('')}</${name}>\n` };
}

/** XML has no way to write control characters, half a surrogate pair or the two non-characters. */
export function writable(content: string): string {
  return content.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]+/gu, ' ');
}

function escaped(content: string): string {
  return writable(content).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
