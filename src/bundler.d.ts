interface ImportMeta {
  /** Resolved at build time, by tsdown and by Vitest alike. */
  glob<Value>(pattern: string, options: { eager: true; import: string }): Record<string, Value>;
}

/** A file of an installed package, for `unpack`. See scripts/bundling/packed.ts. */
declare module 'packed:*' {
  const packed: string;
  export default packed;
}
