import { constants, mkdir, open, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Target } from '../../derive/pyramid/target.ts';
import { encodeOnThread } from '../chunk-threads.ts';
import { readRange } from '../file-reading.ts';
import { folderStore } from '../folder-store.ts';

/** Faults in writing are thrown as Node gives them. */
export function folderTarget(folder: string, scratchFile: string): Target {
  async function write(key: string, bytes: Uint8Array): Promise<void> {
    const path = join(folder, key);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, bytes);
  }
  return {
    ...folderStore(folder),
    write,
    remove: (key) => rm(join(folder, key), { force: true }),
    encode: (job) => (job.codec === 'none' ? Promise.resolve(job.bytes) : encodeOnThread(job)),
    scratch: {
      write: (offset, bytes) => writeRange(scratchFile, offset, bytes),
      read: (offset, length) => readRange(scratchFile, offset, length),
    },
  };
}

async function writeRange(path: string, offset: number, bytes: Uint8Array): Promise<void> {
  const file = await open(path, constants.O_WRONLY | constants.O_CREAT);
  try {
    // A disk that fills up takes some of the bytes first, and fails only at the next write.
    for (let written = 0; written < bytes.length; ) {
      written += (await file.write(bytes, written, bytes.length - written, offset + written)).bytesWritten;
    }
  } finally {
    await file.close();
  }
}
