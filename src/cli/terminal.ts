/** Names from files and users must not move the cursor or break the line. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

export function complain(message: string): void {
  process.stderr.write(`interlume: ${oneLine(message)}\n`);
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}

/** Prints names and values in two columns. */
export function printTable(rows: readonly (readonly [string, string])[]): void {
  const width = Math.max(...rows.map(([name]) => name.length));
  process.stdout.write(rows.map(([name, value]) => `${name.padEnd(width)}  ${oneLine(value)}\n`).join(''));
}
