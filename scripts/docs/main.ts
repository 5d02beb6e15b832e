// `npm run docs`
import { readFileSync, writeFileSync } from 'node:fs';
import { SCENE_PAGE, withKeyTables } from './key-tables.ts';

writeFileSync(SCENE_PAGE, withKeyTables(readFileSync(SCENE_PAGE, 'utf8')));
