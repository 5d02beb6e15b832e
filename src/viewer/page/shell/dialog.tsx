import { X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../controls/basics.tsx';
import { dialog } from '../state/ui.ts';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** The main button's text, and what it does. Giving false keeps the dialog open. */
  readonly action?: readonly [string, () => unknown];
  readonly children: ComponentChildren;
}

function close(): void {
  dialog.value = undefined;
}

export function Dialog({ title, wide, action, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    element.current?.showModal();
    element.current?.querySelector<HTMLElement>('input, textarea')?.focus();
  }, []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if ((await action?.[1]()) !== false) element.current?.close();
  };
  return (
    <dialog ref={element} class={wide ? 'wide' : undefined} aria-label={title} onClose={close}>
      <form onSubmit={submit}>
        <header>
          <h2>{title}</h2>
          <Button kind="icon" icon={X} label="Close" onClick={() => element.current?.close()} />
        </header>
        {children}
        {action && (
          <footer>
            <Button label="Cancel" onClick={() => element.current?.close()} />
            <button type="submit" class="button primary">
              {action[0]}
            </button>
          </footer>
        )}
      </form>
    </dialog>
  );
}
