import { pick } from '../state/dropping.ts';
import { isBlank, travel } from '../state/scene.ts';
import { dialog, showDialog } from '../state/ui.ts';

/** The keys that work anywhere on the page. Text that is being typed has an undo of its own. */
export function onShortcut(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, shiftKey, target } = event;
  const isTyping = target instanceof Element && target.matches('textarea, [type=text], [type=search]');
  const key = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${event.key.toLowerCase()}`;
  if (dialog.value || (isTyping && key !== 'Ctrl+s' && key !== 'Ctrl+o')) return;
  if (key === 'Ctrl+z' || key === 'Ctrl+y') travel(shiftKey || key === 'Ctrl+y' ? 'future' : 'past');
  else if (key === 'Ctrl+o') pick('files');
  else if (key === 'Ctrl+s' && !isBlank.value) showDialog('scene');
  else if (key === '?') showDialog('help');
  else return;
  event.preventDefault();
}
