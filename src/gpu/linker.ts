import { link } from 'wesl';

/** WESL sources by module path, such as `abuffer/fragment`. */
export type Modules = Readonly<Record<string, string>>;

/** What to link. Equal specs share one compiled pipeline, so a spec holds structure and never a scene's numbers. */
export interface ShaderSpec {
  /** The module with the entry points. */
  readonly root: string;
  /** Fills an interface's path with a module of the library. One module may stand at several paths. */
  readonly implementations?: Readonly<Record<string, string>>;
  readonly generated?: Modules;
  readonly conditions?: Readonly<Record<string, boolean>>;
  readonly constants?: Readonly<Record<string, number | string>>;
}

export interface LinkedShader {
  readonly code: string;
  /** For each binding number, the names that its resource may be given under: `topFolder.name`, then `name`. */
  readonly bindings: readonly (readonly string[])[];
}

const RESOURCE = /^var(?:<(?:uniform|storage)[^>]*>)? (\w+)/gm;

/** Modules declare resources with no group or binding. Those that the linked shader uses are numbered here. */
export async function linkShader(library: Modules, spec: ShaderSpec): Promise<LinkedShader> {
  const chosen = Object.entries(spec.implementations ?? {}).map(([path, module]) => [path, library[module]]);
  const modules = Object.entries({ ...library, ...Object.fromEntries(chosen), ...spec.generated } as Modules);
  const linked = await link({
    weslSrc: Object.fromEntries(modules.map(([path, source]) => [`${path}.wesl`, source])),
    rootModuleName: `${spec.root}.wesl`,
    conditions: spec.conditions,
    constants: spec.constants,
    mangler: (_, module, name) => [...module.modulePath.split('::').slice(1), name].join('_'),
  });
  const bindings: string[][] = [];
  const code = linked.dest.replace(RESOURCE, (declaration, mangled: string) => {
    const path = mangled.split('_');
    const name = path[path.length - 1];
    return `@group(0) @binding(${bindings.push([`${path[0]}.${name}`, name]) - 1}) ${declaration}`;
  });
  return { code, bindings };
}

/** For constants that differ between the copies of a module. */
export function constantsModule(constants: Readonly<Record<string, number | boolean>>): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name} = ${value};`)
    .join('\n');
}
