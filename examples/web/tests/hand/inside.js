// What the tests ask of the page from within. It is sent as one function, so it imports nothing.

export function instrument() {
  const [errors, files, counts] = [[], [], { wheel: 0, change: 0, copy: 0 }];
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => errors.push(`${reason}`));
  for (const type of Object.keys(counts)) addEventListener(type, () => counts[type]++, true);

  // Files are caught on their way to the download folder.
  const [blobs, { createObjectURL }] = [new Map(), URL];
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  HTMLAnchorElement.prototype.click = function () {
    files.push({ name: this.download, blob: blobs.get(this.href) });
  };

  const all = (selector) => [...document.querySelectorAll(selector)];
  const canvas = document.querySelector("canvas");
  const frame = () => new Promise(requestAnimationFrame);
  const names = (element) => [
    element.getAttribute("aria-label"),
    ...Array.from(element.labels ?? [], (label) => label.textContent),
    element.matches("button") && element.textContent,
  ];
  const find = (name) => {
    const found = all("input, select, textarea, button, canvas").find((it) =>
      names(it).includes(name),
    );
    if (!found) throw new Error(`nothing is named ${name}`);
    return found;
  };
  const place = (element) => {
    element.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
  };
  const base64 = (blob) =>
    new Promise((resolve) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result.split(",")[1]);
      reader.readAsDataURL(blob);
    });
  let [offered, copies] = [null, 0];

  window.inside = {
    errors: () => errors,
    count: (type) => counts[type],
    isSettled: () => frame().then(() => canvas.getAttribute("aria-busy") === "false"),
    isSaving: () => find("Stop saving").closest("[hidden]") === null,
    value: (name) => find(name).value,
    isInvalid: (name) => find(name).getAttribute("aria-invalid") === "true",
    has: (name) => all("button").some((button) => names(button).includes(name)),
    focus: (name) => find(name).focus(),
    place: (name) => frame().then(() => place(find(name))),
    async placeOfClosedGroup(name) {
      await frame();
      const summary = find(name).closest("details:not([open])")?.querySelector("summary");
      return summary ? place(summary) : null;
    },
    messages: (role) => all(`[role${role && `=${role}`}] article p`).map((it) => it.textContent),
    distance(name, value) {
      const { options, selectedIndex } = find(name);
      const index = [...options].findIndex((option) => option.value === value);
      if (index < 0) throw new Error(`${name} has no ${value}`);
      return index - selectedIndex;
    },
    fields: () =>
      all("[data-flag]").map((field) => ({
        flag: field.dataset.flag,
        type: field.type,
        value:
          field.value ??
          all(":checked[type=checkbox]")
            .map((box) => box.value)
            .join(","),
        fallback: field.placeholder ?? null,
        isInvalid: field.getAttribute("aria-invalid") === "true",
      })),
    swatches: () => all("#inks input").map((picker) => picker.value),
    /** A browser's own dialog cannot be driven, so this does what that does. */
    pickColor(name, value) {
      find(name).value = value;
      for (const type of ["input", "change"])
        find(name).dispatchEvent(new Event(type, { bubbles: true }));
    },
    offer(value) {
      offered = Object.assign(document.createElement("textarea"), { value });
      Object.assign(offered.style, { position: "fixed", top: 0 });
      document.body.append(offered);
      offered.focus();
      offered.select();
      copies = counts.copy;
    },
    takeOffer() {
      if (counts.copy > copies) offered.remove();
      return counts.copy > copies;
    },
    back: () =>
      new Promise((resolve) => {
        // The page itself goes on past an entry that changed nothing.
        const { back } = history;
        let steps = 0;
        history.back = () => {
          steps++;
          back.call(history);
        };
        window.onpopstate = () => {
          if (--steps > 0) return;
          history.back = back;
          resolve(null);
        };
        history.back();
      }),
    takeFiles: () =>
      Promise.all(
        files
          .splice(0)
          .map(async ({ name, blob }) => ({ name, type: blob.type, base64: await base64(blob) })),
      ),
    async blocks(side, png) {
      let [source, box] = [canvas, document.querySelector("#outline").getBoundingClientRect()];
      if (png) {
        const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
        source = await createImageBitmap(new Blob([bytes]));
        box = new DOMRect(0, 0, source.width, source.height);
      }
      const [width, height] = [box.width, box.height].map(Math.round);
      const copy = Object.assign(document.createElement("canvas"), { width, height });
      const context = copy.getContext("2d");
      context.fillStyle = "white";
      context.fillRect(0, 0, width, height);
      context.drawImage(source, -Math.round(box.x), -Math.round(box.y));
      const { data } = context.getImageData(0, 0, width, height);
      const [sums, pixels] = [new Float64Array(3 * side * side), new Float64Array(side * side)];
      for (let y = 0, at = 0; y < height; y++) {
        for (let x = 0; x < width; x++, at += 4) {
          const block =
            Math.floor(((y + 0.5) * side) / height) * side + Math.floor(((x + 0.5) * side) / width);
          pixels[block]++;
          for (let channel = 0; channel < 3; channel++)
            sums[3 * block + channel] += data[at + channel];
        }
      }
      return Array.from(sums, (sum, index) => sum / pixels[Math.floor(index / 3)]);
    },
  };
}
