import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { openDropped } from '../state/dropping.ts';
import { isBlank } from '../state/scene.ts';
import { unsupported } from '../state/status.ts';

type Target = 'add' | 'new';

/** The whole page takes files. They join the scene, unless they are dropped on the part that says otherwise. */
export function DropZone(): JSX.Element | null {
  const [target, setTarget] = useState<Target>();
  useEffect(() => {
    const life = new AbortController();
    const targetOf = (event: DragEvent): Target =>
      event.target instanceof Element && event.target.closest('[data-new]') ? 'new' : 'add';
    const on = (
      name: 'dragover' | 'dragleave' | 'drop',
      listener: (event: DragEvent, transfer: DataTransfer) => void,
    ): void => {
      const ofFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        if (!unsupported.peek()) listener(event, event.dataTransfer);
      };
      addEventListener(name, ofFiles, { signal: life.signal });
    };
    on('dragover', (event) => setTarget(targetOf(event)));
    on('dragleave', (event) => event.relatedTarget || setTarget(undefined));
    on('drop', (event, transfer) => {
      setTarget(undefined);
      openDropped(transfer, { adds: targetOf(event) === 'add' });
    });
    return () => life.abort();
  }, []);
  if (!target) return null;
  return (
    <div class="drop-zone">
      <div class={target === 'add' ? 'active' : undefined}>{isBlank.value ? 'Drop to open' : 'Add to the scene'}</div>
      {!isBlank.value && (
        <div data-new class={target === 'new' ? 'active' : undefined}>
          Open as a new scene
        </div>
      )}
    </div>
  );
}
