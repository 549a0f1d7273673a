// The ordinary subclasses that a stack of hooks stands for, written from the documented table of orders.

/** Runs a generator's steps in turn, awaiting each one if the method is asynchronous. */
function inTurn({ isAsync }, steps) {
  if (!isAsync) {
    for (let step = steps.next(); ; step = steps.next(step.value)) if (step.done) return step.value;
  }
  return (async () => {
    for (let step = steps.next(); ; step = steps.next(await step.value))
      if (step.done) return step.value;
  })();
}

function* override({ order, isVoid }, runHook, runSuper) {
  if (order === "never") return yield runHook();
  if (order === "fallback") {
    const result = yield runHook();
    return result === false || result === undefined ? yield runSuper() : result;
  }
  let fromHook, fromSuper;
  if (order === "caller") fromHook = yield runHook((...args) => (fromSuper = runSuper(...args)));
  else if (order === "last") [fromHook, fromSuper] = [yield runHook(), yield runSuper()];
  else [fromSuper, fromHook] = [yield runSuper(), yield runHook()];
  return isVoid ? fromSuper : fromHook;
}

export function subclassed(method, body) {
  const withOwnMethod = (Super, { name, own }) =>
    class extends Super {
      act(...args) {
        return body(name, args, own === "calls super" ? () => super.act?.(...args) : undefined);
      }
    };

  const withHook = (Super, hook) =>
    class extends Super {
      act(...args) {
        const runSuper = (...others) => super.act?.(...(others.length > 0 ? others : args));
        const runHook = (callSuper) =>
          body(hook.name, hook.parameters === 2 ? args : args.slice(0, hook.parameters), callSuper);
        return inTurn(method, override(hook, runHook, runSuper));
      }
    };

  let Top = method.base === "absent" ? Object : withOwnMethod(Object, method.bottom);
  for (const host of method.hosts) {
    if (host.own !== "none") Top = withOwnMethod(Top, host);
    for (const hook of host.hooks) if (!hook.unset) Top = withHook(Top, hook);
  }
  return Object.create(Top.prototype);
}
