/** The package's own types that can be reached from what its functions return, and that no entry exports. */
export function unnamedResults(ts, entryFiles) {
  const program = ts.createProgram(entryFiles, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = entryFiles
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const isOurs = (symbol) => symbol?.declarations?.[0]?.getSourceFile().fileName.includes('/dist/types/');
  const [seen, unnamed] = [new Set(), new Set()];

  function visit(type) {
    if (seen.has(type) || type.isTypeParameter()) return;
    seen.add(type);
    const symbol = type.aliasSymbol ?? type.symbol;
    if (isOurs(symbol) && symbol.flags & ts.SymbolFlags.Type && !symbol.name.startsWith('__')) {
      if (!exported.includes(symbol)) unnamed.add(symbol.name);
    }
    if (type.isUnionOrIntersection()) type.types.forEach(visit);
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visit);
    // A generic class has a new instance for each method's result, so only the class itself is opened.
    if (type.objectFlags & ts.ObjectFlags.Reference && type.target !== type) return visit(type.target);
    for (const call of [...type.getCallSignatures(), ...type.getConstructSignatures()])
      visit(call.getReturnType());
    for (const member of type.getProperties().filter(isOurs)) visit(checker.getTypeOfSymbol(member));
  }

  for (const symbol of exported)
    if (symbol.flags & ts.SymbolFlags.Value) visit(checker.getTypeOfSymbol(symbol));
  return [...unnamed];
}
