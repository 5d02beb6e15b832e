import { keepFiles, type OpenOptions, openFiles } from './opening.ts';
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

let onPicked: (files: Map<string, Blob>) => unknown = openFiles;

function showPicker(what: 'files' | 'folder', then: typeof onPicked): void {
  onPicked = then;
  document.querySelector<HTMLElement>(`input[data-picks=${what}]`)?.click();
}

/** Shows the browser's dialog, and opens what is chosen. */
export function pick(what: 'files' | 'folder', options?: OpenOptions): void {
  showPicker(what, (files) => openFiles(files, options));
}

/** For a file that is no data, such as a preset: `use` gets its place. */
export function pickOne(use: (place: string) => unknown): void {
  showPicker('files', (files) => files.size && use(`${keepFiles(files)}/${[...files.keys()][0]}`));
}

export function openPicked(input: HTMLInputElement): void {
  const files = new Map([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]));
  input.value = '';
  onPicked(files);
  onPicked = openFiles;
}
