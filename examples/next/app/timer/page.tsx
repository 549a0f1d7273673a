"use client";
import { useComponent } from "quillon/react";
import { useSyncExternalStore } from "react";
import { TimerScreen } from "@/timer/screen";

export default function TimerPage() {
  const screen = useComponent(() => TimerScreen.create(), []);
  const stopwatch = screen.stopwatch();
  const seconds = useSyncExternalStore(stopwatch.subscribe, stopwatch.seconds, stopwatch.seconds);
  return (
    <main>
      <h1>{`${seconds} s`}</h1>
      <button onClick={() => stopwatch.start()}>Start</button>
    </main>
  );
}
