export type Warn = (message: string) => void;

/** A file may be read for several moments, and says the same each time. */
export function once(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

/** For a load that is not drawn. What its keys come to is of no concern, but a file's reader speaks only once. */
export function onlyOfFiles(warn: Warn | undefined): Warn {
  return (message) => {
    if (!/^(layers\.\d+|overlay|geography)(\.[\w.]+)?: /.test(message)) warn?.(message);
  };
}
