import { writePng } from 'interlume';
import { draw } from './draw.js';

const frame = await draw();
await writePng('fog.png', frame);
console.log(JSON.stringify([...frame.pixels]));
