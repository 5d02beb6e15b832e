import { embed } from 'interlume/embed';
import { draw } from './draw.js';

document.title = JSON.stringify([...(await draw()).pixels]);
await embed(document.body, ['head.ome.zarr'], { set: { 'overlay.title': 'Head', 'render.antialias': 1 } });
