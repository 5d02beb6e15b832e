import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Slices } from '../stage/slices.tsx';
import { Stage } from '../stage/stage.tsx';
import { StatusBar } from '../stage/status-bar.tsx';
import { openPicked } from '../state/dropping.ts';
import { isBlank } from '../state/scene.ts';
import { showsPanels, showsSlices } from '../state/ui.ts';
import { Dialogs } from './dialogs.tsx';
import { DropZone } from './drop-zone.tsx';
import { Notices } from './notices.tsx';
import { onShortcut } from './shortcuts.ts';
import { Sidebar } from './sidebar.tsx';
import { TopBar } from './top-bar.tsx';
import { Welcome } from './welcome.tsx';

export function App(): JSX.Element {
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  // The workspace keeps its place under the welcome, so that the first scene is framed for the room that it will have.
  return (
    <>
      <TopBar />
      <div class="body">
        <div class="workspace" inert={isBlank.value}>
          <main>
            <div class="views">
              <Stage />
              {showsSlices.value && <Slices />}
            </div>
            <StatusBar />
          </main>
          {/* After the picture, whose canvas is then always the page's first. */}
          {showsPanels.value && <Sidebar />}
        </div>
        {isBlank.value && <Welcome />}
        <Notices />
      </div>
      <Dialogs />
      <DropZone />
      <input
        type="file"
        hidden
        multiple
        data-picks="files"
        onChange={({ currentTarget }) => openPicked(currentTarget)}
      />
      <input
        type="file"
        hidden
        {...{ webkitdirectory: true }}
        data-picks="folder"
        onChange={({ currentTarget }) => openPicked(currentTarget)}
      />
    </>
  );
}
