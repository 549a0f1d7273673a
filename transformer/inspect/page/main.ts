import type { GraphDocument } from "../document.js";
import { Atlas } from "./atlas.js";
import { byId, count } from "./dom.js";
import { Drawing } from "./drawing.js";
import { legendOf } from "./legend.js";
import { Panel } from "./panel.js";
import { Viewport } from "./viewport.js";

class Page {
  private readonly panel: Panel;
  private readonly viewport = new Viewport(byId("viewport"), (id) => this.select(id));
  private readonly search = byId("search") as HTMLInputElement;
  private readonly whole: Drawing;
  private drawing: Drawing;
  private selected: string | undefined;

  constructor(private readonly atlas: Atlas) {
    this.panel = new Panel(byId("panel"), atlas, {
      select: (id) => this.goTo(id),
      isolate: (id) => this.isolate(id),
    });
    const { graph, picture } = atlas;
    const overview = atlas.overview();
    const roots = graph.components
      .filter(({ parent }) => parent === null)
      .map(({ name }) => name)
      .join(", ");
    const partial =
      overview === picture
        ? ""
        : `; the nearest ${overview.shapes.length.toLocaleString("en")} are drawn, and search finds the rest`;
    document.title = `${roots} · Quillon graph`;
    byId("title").textContent = roots;
    byId("counts").textContent =
      `${count(graph.components.length, "component")}, ${count(graph.bindings.length, "binding")}${partial}`;
    byId("legend").append(...legendOf(picture));
    this.drawing = this.whole = new Drawing(overview, this.viewport.size);
    this.viewport.show(
      this.whole,
      (overview.shapes.find(({ faulty }) => faulty) ?? overview.shapes[0])?.id,
    );
    this.select(undefined);
    this.listen();
  }

  private listen(): void {
    const { search, viewport } = this;
    byId("zoom-in").onclick = () => viewport.zoom(1.3);
    byId("zoom-out").onclick = () => viewport.zoom(1 / 1.3);
    byId("fit").onclick = () => viewport.fit();
    byId("whole").onclick = () => this.draw(this.whole, this.selected);
    search.oninput = () => this.find();
    search.addEventListener("keydown", ({ key }) => {
      const query = search.value.trim();
      if (key !== "Enter" || !query) return;
      const [first] = this.atlas.search(query);
      if (first) this.goTo(first.id);
    });
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        search.value = "";
        this.select(undefined);
      } else if (event.key === "/" && event.target !== search) {
        event.preventDefault();
        search.select();
        search.focus();
      }
    });
  }

  private find(): void {
    const query = this.search.value.trim();
    if (!query) return this.select(undefined);
    const matches = this.atlas.search(query);
    this.panel.showMatches(matches);
    this.drawing.mark(new Set(matches.map(({ id }) => id)));
  }

  private select(id: string | undefined): void {
    this.selected = id;
    this.drawing.mark(
      id !== undefined && this.atlas.shapes.has(id) ? this.atlas.around(id) : undefined,
      id,
    );
    if (id === undefined) this.panel.showOverview();
    else this.panel.showDetails(id);
  }

  /** Once a view is isolated it follows the selection, so that one can walk a large graph step by step. */
  private goTo(id: string): void {
    const isInWhole = this.whole.layout.areas.has(id);
    if (this.atlas.shapes.has(id) && (this.drawing !== this.whole || !isInWhole)) {
      return this.isolate(id);
    }
    this.draw(this.whole, id);
  }

  private isolate(id: string): void {
    this.draw(new Drawing(this.atlas.part(this.atlas.around(id)), this.viewport.size), id);
  }

  private draw(drawing: Drawing, id: string | undefined): void {
    const drawn = id !== undefined && drawing.layout.areas.has(id) ? id : undefined;
    if (drawing !== this.drawing) {
      this.drawing = drawing;
      this.viewport.show(drawing, drawn);
    } else if (drawn) {
      this.viewport.reveal(drawn);
    }
    byId("whole").hidden = drawing === this.whole;
    this.select(id);
  }
}

new Page(new Atlas(JSON.parse(byId("graph").textContent!) as GraphDocument));
