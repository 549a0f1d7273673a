import { useComponent } from "quillon/react";
import { useEffect } from "react";
import type { Gate } from "./gate.js";
import { Screen } from "./graph.js";

export function View({ screen, gate }: { screen: Screen; gate?: Gate }) {
  const presenter = screen.presenter();
  gate?.pass();
  useEffect(() => {
    presenter.show();
    return () => void screen.presenter().show();
  }, [screen, presenter]);
  return <p data-presenter={presenter.number} suppressHydrationWarning>{presenter.show()}</p>;
}

export function Page({ title, gate }: { title: string; gate?: Gate }) {
  const screen = useComponent(() => Screen.create(title), [title]);
  return <View screen={screen} gate={gate} />;
}
