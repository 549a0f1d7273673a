/** Suspends whatever passes it, until it is opened. */
export class Gate {
  #isOpen = false;
  #resolve = (): void => {};
  readonly #opened = new Promise<void>((resolve) => (this.#resolve = resolve));

  open(): void {
    this.#isOpen = true;
    this.#resolve();
  }

  pass(): void {
    if (!this.#isOpen) throw this.#opened;
  }
}
