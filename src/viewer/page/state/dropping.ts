import { type OpenOptions, openFiles } from './opening.ts';
import { fail } from './status.ts';

/** Must be called within the drop's own event, after which its items are gone. */
export function openDropped(transfer: DataTransfer, options: OpenOptions): void {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const roots = items.map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  const files = new Map<string, Blob>();
  async function gather(entry: FileSystemEntry | File | null): Promise<void> {
    if (entry instanceof File) files.set(entry.name, entry);
    else if (entry?.isFile)
      files.set(
        entry.fullPath.slice(1),
        await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)),
      );
    else if (entry) {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      const nextBatch = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
      for (let batch = await nextBatch(); batch.length; batch = await nextBatch()) await Promise.all(batch.map(gather));
    }
  }
  Promise.all(roots.map(gather)).then(
    () => (files.size ? openFiles(files, options) : fail('What was dropped holds no files.')),
    fail,
  );
}

/** Shows the browser's dialog. */
export function pick(what: 'files' | 'folder', options?: OpenOptions): void {
  const input = document.querySelector(`input[data-picks=${what}]`) as HTMLInputElement;
  pending = options;
  input.click();
}

let pending: OpenOptions | undefined;

export function openPicked(input: HTMLInputElement): void {
  const files = new Map([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]));
  input.value = '';
  openFiles(files, pending);
  pending = undefined;
}
