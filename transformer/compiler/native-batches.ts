// Each question to TypeScript 7 is a round trip to another process. These ask many at once.
import type * as Sync from "typescript-7/sync";

/** The API keeps the other answers that it has fetched, but not these. */
export interface Answers {
  readonly typeArguments: Map<Sync.Type, readonly Sync.Type[]>;
  readonly symbolTypes: Map<Sync.Symbol, Sync.Type>;
}

interface Connection extends Answers {
  readonly sync: typeof Sync;
  readonly api: Sync.API;
  readonly checker: Sync.Checker;
}

/** Enough for `Provider<Store<User>[]>`. Whatever lies deeper is asked for when it is read. */
const deepestLevel = 4;

/** In slices, since the requests are passed as arguments. */
export function batch<Item, Result>(
  api: Sync.API,
  items: readonly Item[],
  request: (item: Item) => Generator<unknown, Result, never>,
): Result[] {
  const size = 5_000;
  const slices = Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
  return slices.flatMap((slice) => {
    const requests = slice.map(request) as unknown as Sync.AnyAPIRequestGenerator[];
    return api.batch(...requests) as Result[];
  });
}

/** Fetches the symbols, members and type arguments of types, and then theirs, a level at a time. */
export function prefetchParts(connection: Connection, types: readonly Sync.Type[]): void {
  const seen = new Set<Sync.Type>();
  let level = types;
  for (let depth = 0; depth < deepestLevel; depth++) {
    const fresh = [...new Set(level)].filter((type) => !seen.has(type));
    for (const type of fresh) seen.add(type);
    level = batch(connection.api, fresh, (type) => partsOf(connection, type)).flat();
  }
}

/** Fetches the type of each property, the parameters and results of each method, and the parts of them all. */
export function prefetchMembers(connection: Connection, type: Sync.Type): void {
  const { sync, api, checker } = connection;
  const members = checker.getPropertiesOfType(type);
  const isMethod = ({ flags }: Sync.Symbol): boolean => (flags & sync.SymbolFlags.Method) !== 0;
  const signatures = batch(api, typesOf(connection, members.filter(isMethod)), (method) =>
    checker.getSignaturesOfType.gen(method, sync.SignatureKind.Call),
  ).flat();
  const parameters = batch(api, signatures, (one) => one.getParameters.gen()).flat();
  const results = batch(api, signatures, (one) => one.getReturnType.gen());
  const values = [...members.filter((member) => !isMethod(member)), ...parameters];
  prefetchParts(connection, [...results, ...typesOf(connection, values)]);
}

function typesOf(
  { checker, symbolTypes }: Connection,
  symbols: readonly Sync.Symbol[],
): Sync.Type[] {
  const wanted = symbols.filter((symbol) => !symbolTypes.has(symbol));
  const found = wanted.length > 0 ? checker.getTypeOfSymbol(wanted) : [];
  wanted.forEach((symbol, index) => symbolTypes.set(symbol, found[index]));
  return symbols.map((symbol) => symbolTypes.get(symbol)!);
}

function* partsOf(
  { sync, checker, typeArguments }: Connection,
  type: Sync.Type,
): Generator<unknown, readonly Sync.Type[], never> {
  if (type.flags & sync.TypeFlags.UnionOrIntersection) {
    return yield* (type as Sync.UnionType).getTypes.gen();
  }
  if (!(type.flags & sync.TypeFlags.Object)) return [];
  yield* type.getSymbol.gen();
  const { objectFlags } = type as Sync.ObjectType;
  const isInstance =
    objectFlags & sync.ObjectFlags.Reference && !(objectFlags & sync.ObjectFlags.ClassOrInterface);
  if (!isInstance) return yield* type.getAliasTypeArguments.gen();
  const args = yield* checker.getTypeArguments.gen(type as Sync.TypeReference);
  typeArguments.set(type, args);
  return args;
}
