// Each question to TypeScript 7 is a round trip to another process. These ask many at once.
import type * as Sync from "typescript-7/sync";

/** The API keeps the other parts of a type that it has fetched, but not these. */
export type TypeArguments = Map<Sync.Type, readonly Sync.Type[]>;

interface Connection {
  readonly sync: typeof Sync;
  readonly api: Sync.API;
  readonly checker: Sync.Checker;
  readonly typeArguments: TypeArguments;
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
