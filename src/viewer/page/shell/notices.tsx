import { CircleAlert, CircleCheck, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/basics.tsx';
import { cancel } from '../state/scene.ts';
import { dismiss, notice, task } from '../state/status.ts';

/** What went wrong, and what is being waited for. A task's card fades in late, so a quick one is never seen. */
export function Notices(): JSX.Element {
  const { title, detail, share } = task.value ?? {};
  const Icon = notice.value?.isError ? CircleAlert : CircleCheck;
  return (
    <div class="notices">
      {notice.value && (
        <div
          class={`card notice ${notice.value.isError ? 'error' : ''}`}
          role={notice.value.isError ? 'alert' : 'status'}
        >
          <Icon size={18} aria-hidden />
          <p>{notice.value.text}</p>
          <Button kind="icon" icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
      {title && (
        <div key={task.value?.number} class="card task">
          <p>
            <strong>{title}</strong> <span>{detail}</span>
          </p>
          <Button label="Cancel" onClick={cancel} />
          <progress key={share === undefined} aria-label={title} value={share} />
        </div>
      )}
    </div>
  );
}
