import { batch, signal } from '@preact/signals';
import { messageOf } from '../../../data/errors.ts';
import { nameOf, withoutDrops } from '../../places.ts';
import { megabytes } from '../numbers.ts';
import { onEngine } from './engine.ts';

/** Work that the user may have to wait for. */
export interface Task {
  readonly title: string;
  /** Tells it from the one before. */
  readonly number: number;
  readonly detail?: string;
  readonly share?: number;
}

export const task = signal<Task>();
export const notice = signal<{ readonly text: string; readonly isError: boolean }>();
/** Whether the last thing that was asked for went wrong. */
export const failed = signal(false);
/** Why nothing can be drawn here. */
export const unsupported = signal<string>();

const NOTICE_MS = 3500;

export function fail(error: unknown): void {
  batch(() => {
    notice.value = { text: withoutDrops(messageOf(error)), isError: true };
    failed.value = true;
  });
}

export function tell(text: string): void {
  const own = { text, isError: false };
  notice.value = own;
  setTimeout(() => notice.peek() === own && dismiss(), NOTICE_MS);
}

export function dismiss(): void {
  batch(() => {
    notice.value = undefined;
    failed.value = false;
  });
}

onEngine('progress', ({ place, bytes, size }) => {
  const amount = size > 1e6 ? `: ${megabytes(bytes)} of ${megabytes(size)}` : '';
  const share = size > 1e6 && bytes < size ? bytes / size : undefined;
  task.value &&= { ...task.value, detail: nameOf(place) + amount, share };
});

onEngine('exporting', ({ share }) => {
  task.value &&= { ...task.value, share };
});
