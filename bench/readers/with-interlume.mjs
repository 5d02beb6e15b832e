// Prints the milliseconds of each of a new process's reads of a file. The first loads the format's reader too.
import { loadData } from 'interlume';

for (let left = 3; left > 0; left--) {
  const start = performance.now();
  await loadData(process.argv[2]);
  console.log(performance.now() - start);
}
