import { LIMITS } from '../../../data/limits.ts';
import { streamChunks } from '../../../formats/bytes/chunks.ts';
import type { Description } from '../../description.ts';

// A link holds the whole description after its `#`, which a browser sends to no server.

const PREFIX = '#scene=';

export async function linkTo(scene: Description): Promise<string> {
  const packed = new Blob([JSON.stringify(scene)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return (
    location.origin + location.pathname + PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  );
}

/** Undefined where the fragment is no link to a scene. */
export async function linkedScene(fragment: string): Promise<Description | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const decoder = new TextDecoder();
    let text = '';
    for await (const chunk of streamChunks(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')),
    )) {
      text += decoder.decode(chunk, { stream: true });
      if (text.length > LIMITS.headerBytes) throw new RangeError();
    }
    const scene = JSON.parse(text);
    if (!scene.layers.every((layer: unknown) => layer && typeof layer === 'object')) throw new TypeError();
    return scene;
  } catch {
    throw new Error('The link is damaged. It may have been cut short when it was copied.');
  }
}
