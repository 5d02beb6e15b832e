interface ImportMeta {
  /** Resolved at build time, by tsdown and by Vitest alike. */
  glob<Value>(pattern: string, options: { eager: true; import: string }): Record<string, Value>;
}
