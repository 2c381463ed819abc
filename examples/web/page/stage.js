// The canvas. It shows the last picture, shifted by the moves that are still being drawn.

/** @import { Edit, Size, View } from "./protocol" */
import { cssColor, isOpaque } from "./colors.js";
import { byId, contextOf, create, placeAt } from "./dom.js";

/** A larger canvas gets fewer pixels than the screen has, as phones refuse it otherwise. */
const MAX_PIXELS = 1 << 24;

const BUSY_MS = 600;

/** In CSS pixels. */
const CHECK_SIDE = 10;

/** The pattern that shows where the background is transparent. */
function checks() {
  const side = Math.ceil(CHECK_SIDE * devicePixelRatio);
  const tile = contextOf(Object.assign(create("canvas"), { width: 2 * side, height: 2 * side }));
  tile.fillStyle = "white";
  tile.fillRect(0, 0, 2 * side, 2 * side);
  tile.fillStyle = "#ececec";
  tile.fillRect(0, 0, side, side);
  tile.fillRect(side, side, side, side);
  return tile.createPattern(tile.canvas, "repeat") ?? "white";
}

export class Stage {
  #canvas;
  #context;
  #outline;
  /** @type {View | null} What was painted last, and how. */
  #view = null;
  #painted = "";
  #busyTimer = 0;
  /** @type {Size} */
  size;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {HTMLElement} outline Marks the part of the screen that a saved picture holds.
   * @param {(size: Size) => void} onResize
   */
  constructor(canvas, outline, onResize) {
    this.#canvas = canvas;
    // The browser need not blend an opaque canvas with the page.
    this.#context = contextOf(canvas, { alpha: false });
    this.#context.fillStyle = "white";
    this.#context.fillRect(0, 0, canvas.width, canvas.height);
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

    const painted = `${transform} ${width} ${height}`;
    if (view === this.#view && painted === this.#painted) return;
    [this.#view, this.#painted] = [view, painted];

    // Without a GPU, a copy by whole pixels is several times as quick as one that is filtered.
    const { a: scale, e, f } = transform;
    const [x, y] = scale === 1 ? [Math.round(e), Math.round(f)] : [e, f];
    const context = this.#context;
    context.fillStyle = isOpaque(view.background) ? view.background : checks();
    context.fillRect(0, 0, width, height);
    context.drawImage(view.bitmap, x, y, view.screen.width * scale, view.screen.height * scale);

    this.#outline.hidden = view.area === null;
    if (view.area) placeAt(this.#outline, view.area);
    this.#outline.style.setProperty("--paper", cssColor(view.background));
  }

  /**
   * Shows a bar once there has been work, but no new picture, for a while.
   * @param {boolean} isBusy
   * @param {View | null} view
   */
  showWork(isBusy, view) {
    const bar = byId("busy", HTMLElement);
    if (!isBusy || view !== this.#view) {
      clearTimeout(this.#busyTimer);
      this.#busyTimer = 0;
      if (!bar.hidden) bar.hidden = true;
    }
    if (isBusy) this.#busyTimer ||= setTimeout(() => bar.removeAttribute("hidden"), BUSY_MS);
  }

  /** @returns {Size} */
  #measure() {
    const { width, height } = this.#canvas.getBoundingClientRect();
    const density = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / Math.max(width * height, 1)));
    const pixels = (/** @type {number} */ length) => Math.max(1, Math.round(length * density));
    return { width: pixels(width), height: pixels(height) };
  }
}
