import { useComponent } from "quillon/react";
import * as React from "react";
import { createRoot, hydrateRoot } from "react-dom/client";
import { Gate } from "./gate.js";
import { Screen, events, live } from "./graph.js";
import { Page, View } from "./page.js";

const container = document.querySelector("main")!;
let root: ReturnType<typeof createRoot> | undefined;

function PromisedPage() {
  const screen = useComponent(async () => Screen.create("promised"), []);
  const [text, setText] = React.useState("");
  React.useEffect(() => void screen.then((made) => setText(made.presenter().show())), [screen]);
  return <p>{text}</p>;
}

/** It takes longer than the grace period of a render that has not committed. */
function SlowPage({ title }: { title: string }) {
  const screen = useComponent(async () => {
    await new Promise((resolve) => setTimeout(resolve, title === "slow" ? 1200 : 0));
    return Screen.create(title);
  }, [title]);
  return (
    <React.Suspense>
      <SlowView screen={screen} />
    </React.Suspense>
  );
}

function SlowView({ screen }: { screen: Promise<Screen> }) {
  return <View screen={React.use(screen)} />;
}

function tree(children: React.ReactNode) {
  return (
    <React.StrictMode>
      <React.Suspense fallback={<i>waiting</i>}>{children}</React.Suspense>
    </React.StrictMode>
  );
}

function render(children: React.ReactNode): void {
  root ??= createRoot(container);
  root.render(tree(children));
}

const gate = new Gate();
const steps = {
  events,
  live,
  show: (title: string) => render(<Page title={title} />),
  showSuspended: (title: string) => render(<Page title={title} gate={gate} />),
  showPromised: () => render(<PromisedPage />),
  showSlowly: (title: string) => React.startTransition(() => render(<SlowPage title={title} />)),
  showWithStyles: () =>
    React.startTransition(() =>
      render(
        <>
          <link rel="stylesheet" href="/late.css" precedence="default" />
          <Page title="styled" />
        </>,
      ),
    ),
  showInActivity: (mode: "visible" | "hidden") =>
    render(
      <React.Activity mode={mode}>
        <Page title="tab" />
      </React.Activity>,
    ),
  hydrate: (html: string) => {
    container.innerHTML = html;
    root = hydrateRoot(container, tree(<Page title="served" />));
  },
  resume: () => gate.open(),
  unmount: () => root!.unmount(),
};
Object.assign(window, { steps });
