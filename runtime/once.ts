/** The scoped bindings that a component is in the middle of making, innermost first. */
export interface Making {
  readonly name: string;
  readonly outer: Making | undefined;
}

/**
 * Runs `make`, unless the component is in the middle of making that same binding. Generated
 * TypeScript imports this. The transformer writes its own copy, so that scopes need no runtime.
 */
export function once<Component extends { $making: Making | undefined }, T>(
  component: Component,
  name: string,
  make: (component: Component) => T,
): T {
  const outer = component.$making;
  for (let step = outer; step; step = step.outer) {
    if (step.name === name) throw new Error(`${name} needs itself`);
  }
  component.$making = { name, outer };
  try {
    return make(component);
  } finally {
    component.$making = outer;
  }
}
