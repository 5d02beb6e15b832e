// The viewer's page.
import { render } from 'preact';
import { App } from './shell/app.tsx';
import { start } from './state/start.ts';

render(<App />, document.body);
start();
