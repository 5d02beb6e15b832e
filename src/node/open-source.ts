import type { ByteSource } from '../formats/source.ts';
import { isUrl, openUrl } from '../formats/url-source.ts';
import { decodeOnThread } from './chunk-threads.ts';
import { openFile } from './file-source.ts';

export function openSource(location: string): Promise<ByteSource> {
  if (isUrl(location)) return openUrl(location, { decode: decodeOnThread });
  return openFile(location);
}
