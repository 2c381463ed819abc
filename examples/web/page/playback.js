// Which frame of an animation is to be shown, and whether it plays.

/** @import { Description, Edit, View } from "./protocol" */
import { opensFilm } from "./edits.js";

export class Playback {
  isPlaying = false;
  /** @type {number | null} Null is the still picture. */
  frame = null;
  /** How often it has played to its end. */
  #plays = 0;

  /** @param {number} frame */
  play(frame) {
    [this.isPlaying, this.frame, this.#plays] = [true, frame, 0];
  }

  /** @param {number | null} frame */
  pause(frame) {
    [this.isPlaying, this.frame] = [false, frame];
  }

  /**
   * Goes to the frame that shows what `edit` does.
   * @param {Edit} edit
   * @param {boolean} isZoom Whether the animation closes in from the whole curve.
   */
  prepareFor(edit, isZoom) {
    if (edit.kind === "move") this.pause(null);
    else if (edit.kind === "fit") this.frame = isZoom ? 0 : this.frame;
    else if (opensFilm(edit)) this.frame = null;
  }

  /**
   * @param {Description} state
   * @param {boolean} isNew Whether its animation, if it has one, was just asked for.
   */
  adopt({ frames }, isNew) {
    if (frames === null) this.pause(null);
    else if (isNew && matchMedia("(prefers-reduced-motion: reduce)").matches) this.pause(null);
    else if (isNew) this.play(0);
    else if (this.frame !== null) this.frame = Math.min(this.frame, frames - 1);
  }

  /**
   * Goes on from the frame of `view`, which was `due` at that time. Gives the time of the next.
   * @param {View} view
   * @param {number} due
   */
  advance({ frame, frames, plays, seconds }, due) {
    const [last, duration] = [(frames ?? 1) - 1, seconds * 1000];
    if (frame === null || frame >= last) {
      this.#plays += frame === null ? 0 : 1;
      if (this.#plays === plays) this.pause(last);
      else this.frame = 0;
      return performance.now() + duration;
    }
    // Frames are skipped to keep the pace, but never the last, which is the picture itself.
    const skipped = Math.max(0, Math.floor((performance.now() - due) / duration));
    this.frame = Math.min(frame + 1 + skipped, last);
    return due + duration * (1 + skipped);
  }
}
