/** The folders of src, from the top down. Those in one row do not import each other. */
const LEVELS = [
  ['cli', 'viewer'],
  ['node', 'browser'],
  ['library'],
  ['render'],
  ['gpu'],
  ['scene'],
  ['derive'],
  ['formats'],
  ['data'],
  ['math'],
];

const within = (folders) => `^src/(${folders.join('|')})/`;

const downwards = LEVELS.flatMap((level, row) =>
  level.map((folder) => ({
    name: `${folder}-imports-downwards`,
    from: { path: within([folder]) },
    to: { path: '^src/', pathNot: within([folder, ...LEVELS.slice(row + 1).flat()]) },
  })),
);

const rules = [
  ...downwards,
  { name: 'folder-has-a-level', from: { path: '^src/[^/]+/', pathNot: within(LEVELS.flat()) }, to: {} },
  { name: 'no-runtime-cycles', from: {}, to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } } },
  { name: 'node-only-in-hosts', from: { pathNot: within(['node', 'cli']) }, to: { dependencyTypes: ['core'] } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
