"use client";
import * as React from "react";
import { Lease } from "./react-lease.js";

/**
 * From 19.2 on, React hides a tree in an `<Activity>` by running the clean-up of its ordinary
 * effects. Only insertion effects last until the real unmount. Earlier versions have no such
 * hiding, and skip an insertion effect's clean-up if Suspense hides the tree when it unmounts.
 */
const hasActivity = "Activity" in React;

/**
 * Gives a Quillon component that lives as long as the React component that calls this. It is
 * disposed on unmount, and replaced when `deps` change.
 *
 * @example
 * const screen = useComponent(() => app.orderScreen(orderId), [app, orderId]);
 */
export function useComponent<C extends object>(create: () => C, deps: readonly unknown[]): C {
  // React forgets the memo of a transition that suspends. If each try made a new promise, it would
  // suspend for ever.
  const latest = React.useRef<Lease<C> | undefined>(undefined);
  const lease = React.useMemo(() => {
    if (!latest.current?.awaitsCommit(deps)) latest.current = new Lease(create, deps);
    return latest.current;
  }, deps);

  let usesServerSnapshot = false;
  // Before it commits a render that took several tasks, React compares this count, and renders
  // again if the lease has disposed a component in the meantime.
  React.useSyncExternalStore(lease.subscribe, lease.countDisposals, () => {
    usesServerSnapshot = true;
    return 0;
  });

  // This runs before any other effect, so no child's effect can see the component disposed.
  React.useInsertionEffect(() => {
    lease.hold("commit");
    return () => lease.release("commit");
  }, [lease]);
  // This hold lasts until the children's effects have cleaned up.
  React.useEffect(() => {
    lease.hold("effects");
    if (!hasActivity) lease.release("commit");
    return () => lease.release("effects");
  }, [lease]);

  // Hydration uses the server's snapshot too, but it has a document.
  const isOnServer = usesServerSnapshot && !("document" in globalThis);
  return isOnServer ? lease.forServer() : lease.forRender();
}
