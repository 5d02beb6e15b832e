import { inflateSync } from 'fflate/browser';

/** The bytes of a file that was imported as `packed:PACKAGE/FILE`. */
export function unpack(module: { readonly default: string }): Uint8Array {
  const text = atob(module.default);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  return inflateSync(deflated);
}
