// Reads each file that is named, and prints the milliseconds that the last one took.
import { loadData } from 'interlume';

let start;
for (const file of process.argv.slice(2)) {
  start = performance.now();
  await loadData(file);
}
console.log(performance.now() - start);
