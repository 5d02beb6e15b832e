import ts from 'typescript';

/** Their keys follow from a schema, and are pinned as the scene's. */
const FROM_SCHEMA = ['SceneDescription'];

/** The names that each module exports; and as text, without what is internal, their types and all that those name. */
export function declarationsOf(modules: Record<string, string>) {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  );
  const program = ts.createProgram(Object.values(modules), options);
  const checker = program.getTypeChecker();
  const [seen, texts] = [new Set<ts.Symbol>(), new Set<string>()];

  const isOurs = (node: ts.Node) => !node.getSourceFile().fileName.includes('node_modules');
  const isInternal = (symbol: ts.Symbol) => symbol.getJsDocTags().some(({ name }) => name === 'internal');
  const textOf = (type: ts.Type) =>
    checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias);

  function follow(node: ts.Node): void {
    if (ts.isBlock(node)) return;
    if (ts.isTypeReferenceNode(node)) describe(checker.getSymbolAtLocation(node.typeName));
    ts.forEachChild(node, follow);
  }

  function describe(named: ts.Symbol): void {
    const symbol = named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const [declaration] = symbol.declarations;
    if (seen.has(symbol) || !isOurs(declaration) || FROM_SCHEMA.includes(symbol.name)) return;
    seen.add(symbol);
    if (symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) {
      const members = checker
        .getDeclaredTypeOfSymbol(symbol)
        .getProperties()
        .filter((member) => !isInternal(member));
      const lines = members.map((member) => {
        const optional = member.flags & ts.SymbolFlags.Optional ? '?' : '';
        return `\n  ${member.name}${optional}: ${checker.typeToString(checker.getNonNullableType(checker.getTypeOfSymbol(member)), undefined, ts.TypeFormatFlags.NoTruncation)}`;
      });
      texts.add(`${symbol.name} {${lines.sort().join('')}\n}`);
      for (const node of members.flatMap((member) => member.declarations ?? [])) if (isOurs(node)) follow(node);
    } else {
      const isType = symbol.flags & ts.SymbolFlags.TypeAlias;
      texts.add(
        `${symbol.name}${isType ? ' =' : ':'} ${textOf(isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol))}`,
      );
      follow(declaration);
    }
  }

  const exported = Object.entries(modules).map(([name, path]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    for (const symbol of symbols) describe(symbol);
    return [name, symbols.map((symbol) => symbol.name).sort()];
  });
  return {
    exported: Object.fromEntries(exported) as Record<string, string[]>,
    types: [...texts].map(withChoicesSorted).sort(),
  };
}

/** The compiler orders a union by where it first met each member, which any change of the source may alter. */
function withChoicesSorted(text: string): string {
  return text.replace(/("[^"]*"|[\d.]+)( \| ("[^"]*"|[\d.]+))+/g, (union) => union.split(' | ').sort().join(' | '));
}
