// Sends this tab's changes to the drawing, in the order in which they were made.

import { send, upload } from "./api.js";

export class Changes {
  #queue = Promise.resolve();
  #cancelled = new AbortController();
  #replaced = new AbortController();
  /** How many the server's state does not yet tell of. */
  unsent = 0;

  /**
   * @param {(action: () => Promise<unknown>) => Promise<void>} act Runs one, and refreshes the state.
   * @param {() => void} onCount Called when `unsent` has changed.
   */
  constructor(act, onCount) {
    this.act = act;
    this.onCount = onCount;
  }

  /** @param {File} file */
  open(file) {
    this.#replaced.abort();
    const { signal } = (this.#replaced = new AbortController());
    this.#enqueue(() => upload(file, signal), signal);
  }

  /** @param {import("./api.js").Option[]} options */
  choose(options) {
    this.#enqueue(() => send("options?wait=false", { options }), this.#cancelled.signal);
  }

  cancel() {
    this.#replaced.abort();
    this.#cancelled.abort();
    this.#cancelled = new AbortController();
    this.#enqueue(() => send("cancel"));
  }

  /**
   * @param {() => Promise<unknown>} change
   * @param {AbortSignal} [unwanted]
   */
  #enqueue(change, unwanted) {
    const unlessUnwanted = async () => {
      try {
        if (!unwanted?.aborted) await change();
      } catch (error) {
        if (!unwanted?.aborted) throw error;
      }
    };
    this.#count(1);
    this.#queue = this.#queue.then(() => this.act(unlessUnwanted)).then(() => this.#count(-1));
  }

  /** @param {number} more */
  #count(more) {
    this.unsent += more;
    this.onCount();
  }
}
