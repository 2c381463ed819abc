// The address after "#" is the command's flags, and each action is an entry in the history.

/** Browsers refuse a page that rewrites its address more often than this. */
const REWRITE_MS = 350;

/** The flags in the address, or null if it has none. */
export function flagsInAddress() {
  const text = location.hash.slice(1);
  // A lone percent sign stands for itself, as in a "--margin 5%" that was typed by hand.
  const decode = (/** @type {string} */ run) =>
    new TextDecoder().decode(
      Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16)),
    );
  return text === "" ? null : text.replace(/(%[0-9a-f]{2})+/gi, decode);
}

/**
 * An action gets its entry as it begins, and the entry gets its address once the action is drawn.
 * So Back during a slow draw leads to the view before it.
 */
export class Address {
  /** The latest action, and the one that the address itself asked for. */
  #action = 0;
  #arrival = 0;
  /** The commands of the present entry and of the one before it. */
  #command = "";
  /** @type {string | null} */
  #previous = null;
  #spareAddress = "";
  #isPushDue = false;
  /** @type {string | null} */
  #unwritten = null;
  #timer = 0;

  /** Whether the present entry only repeats the one before it, and so is free for an action. */
  get #isSpare() {
    return this.#command === this.#previous;
  }

  /** Whether nothing was done since the address was followed. */
  get isAtArrival() {
    return this.#action === this.#arrival;
  }

  /** Whether the browser has just gone back from a spare entry, which changes nothing. */
  get hasLeftSpare() {
    return this.#isSpare && location.href === this.#spareAddress;
  }

  /**
   * The address already leads to what `action` brings, as after Back.
   * @param {number} action
   */
  arrive(action) {
    this.#action = this.#arrival = action;
    this.#command = "";
    this.#previous = this.#unwritten = null;
    this.#isPushDue = false;
  }

  /** @param {number} action */
  begin(action) {
    this.#action = action;
    if (this.#isSpare) return;
    this.flush();
    this.#previous = this.#command;
    this.#spareAddress = location.href;
    this.#isPushDue = true;
    this.flush();
  }

  /**
   * @param {string} command
   * @param {number} action
   */
  record(command, action) {
    if (action < this.#arrival || command === this.#command) return;
    const wasSpare = this.#isSpare;
    this.#command = command;
    if (action === this.#arrival) {
      if (wasSpare) this.#previous = command;
      return;
    }
    // No flags at all would lead to the opening picture, so the bare command keeps a space.
    this.#unwritten = `#${encodeURIComponent(command.replace(/^dragon ?/, "") || " ")}`;
    if (wasSpare || this.#timer === 0) this.flush();
    // An earlier action has taken the entry of one that is still on its way.
    if (action < this.#action) this.begin(this.#action);
  }

  /** Writes what is waiting. If the browser refuses, it is tried again later. */
  flush() {
    if (!this.#isPushDue && this.#unwritten === null) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      this.flush();
    }, REWRITE_MS);
    try {
      if (this.#isPushDue) history.pushState(null, "", location.href);
      this.#isPushDue = false;
      if (this.#unwritten !== null) history.replaceState(null, "", this.#unwritten);
      this.#unwritten = null;
    } catch (error) {
      // Safari allows a hundred changes in ten seconds.
      if (!(error instanceof DOMException)) throw error;
    }
  }
}
