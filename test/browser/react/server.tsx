import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { useComponent } from "quillon/react";
import { Suspense } from "react";
import { renderToPipeableStream, renderToString } from "react-dom/server";
import { Gate } from "./gate.js";
import { Screen, live } from "./graph.js";
import { Page, View } from "./page.js";

async function allDisposed(): Promise<void> {
  while (live().length > 0) await setTimeout(20);
}

const gate = new Gate();

function StreamedPage() {
  const screen = useComponent(() => Screen.create("streamed"), []);
  return (
    <main>
      <Suspense fallback="waiting">
        <View screen={screen} gate={gate} />
      </Suspense>
    </main>
  );
}

const whole = renderToString(
  <Suspense>
    <Page title="served" />
  </Suspense>,
);
await allDisposed();

// The child resumes only after the component that its parent made has been disposed.
const output = new PassThrough();
await new Promise((onShellReady) => renderToPipeableStream(<StreamedPage />, { onShellReady }).pipe(output));
await allDisposed();
gate.open();
const streamed = await text(output);
await allDisposed();

console.log(JSON.stringify({ whole, streamed }));
