// The canvas. It shows the last picture, shifted by the moves that are still being drawn.

/** @import { Edit, Size, View } from "./protocol" */
import { cssColor } from "./colors.js";
import { contextOf } from "./dom.js";

/** A larger canvas gets fewer pixels than the screen has, as phones refuse it otherwise. */
const MAX_PIXELS = 1 << 24;

export class Stage {
  #canvas;
  #context;
  #outline;
  /** @type {Size} */
  size;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {HTMLElement} outline Marks the part of the screen that a saved picture holds.
   * @param {(size: Size) => void} onResize
   */
  constructor(canvas, outline, onResize) {
    this.#canvas = canvas;
    this.#context = contextOf(canvas);
    this.#outline = outline;
    this.size = this.#measure();
    const update = () => {
      const size = this.#measure();
      if (size.width === this.size.width && size.height === this.size.height) return;
      this.size = size;
      onResize(size);
    };
    new ResizeObserver(update).observe(canvas);
    // The window may move to a screen of another density and keep its size.
    const watchDensity = () => {
      const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      query.addEventListener("change", watchDensity, { once: true });
      update();
    };
    watchDensity();
  }

  /**
   * @param {View} view
   * @param {Edit[]} pending
   */
  paint(view, pending) {
    const { width, height } = this.size;
    if (this.#canvas.width !== width) this.#canvas.width = width;
    if (this.#canvas.height !== height) this.#canvas.height = height;

    // The transform goes from the screen that the view was drawn for to this one.
    const transform = new DOMMatrix();
    for (const edit of pending.toReversed()) {
      if (edit.kind !== "move") continue;
      transform.translateSelf(edit.to.x, edit.to.y).scaleSelf(edit.factor);
      transform.translateSelf(-edit.from.x, -edit.from.y);
    }
    transform.translateSelf((width - view.screen.width) / 2, (height - view.screen.height) / 2);

    const [context, paper] = [this.#context, cssColor(view.background)];
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    if (!transform.isIdentity) {
      context.fillStyle = paper;
      context.fillRect(0, 0, width, height);
      context.setTransform(transform);
    }
    context.drawImage(view.bitmap, 0, 0, view.screen.width, view.screen.height);

    const [left, top, across, down] = view.area.map((share) => `${100 * share}%`);
    Object.assign(this.#outline.style, { left, top, width: across, height: down });
    this.#outline.style.setProperty("--paper", paper);
  }

  /** @returns {Size} */
  #measure() {
    const { width, height } = this.#canvas.getBoundingClientRect();
    const density = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / Math.max(width * height, 1)));
    const pixels = (/** @type {number} */ length) => Math.max(1, Math.round(length * density));
    return { width: pixels(width), height: pixels(height) };
  }
}
