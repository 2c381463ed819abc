// The field that holds the command of the view, and takes another.

/** @import { Entry } from "./entries.js" */
import { byId, setAttribute } from "./dom.js";
import { isInvalid } from "./entries.js";

const COPIED_MS = 1500;

export class CommandField {
  #field = byId("command", HTMLTextAreaElement);
  /** Whether it holds text that the user has not yet entered. */
  #isDraft = false;

  /**
   * @param {(text: string) => void} onEnter
   * @param {() => void} onEscape
   */
  constructor(onEnter, onEscape) {
    const field = this.#field;
    const enter = () => {
      this.#isDraft = false;
      onEnter(field.value);
    };
    field.addEventListener("input", () => {
      this.#isDraft = true;
    });
    // A window that loses the focus, as when a file is being picked, leaves the text unfinished.
    field.addEventListener("blur", () => {
      if (this.#isDraft && document.activeElement !== field) enter();
    });
    field.addEventListener("keydown", (event) => {
      // As in a shell, a backslash at the end of a line continues it.
      const isContinued = event.shiftKey || field.value[field.selectionStart - 1] === "\\";
      if (event.key === "Enter" && !isContinued && !event.isComposing) {
        event.preventDefault();
        enter();
      } else if (event.key === "Escape") {
        this.#isDraft = false;
        onEscape();
      }
    });

    const copy = byId("copy", HTMLButtonElement);
    copy.onclick = async () => {
      try {
        await navigator.clipboard.writeText(field.value);
        copy.textContent = "Copied";
        setTimeout(() => copy.replaceChildren("Copy"), COPIED_MS);
      } catch {
        // A page that is served without TLS has no clipboard.
        field.select();
      }
    };
  }

  /** The text that was typed but not entered, if any. The field may be overwritten after this. */
  takeDraft() {
    const draft = this.#isDraft ? this.#field.value : null;
    this.#isDraft = false;
    return draft;
  }

  /**
   * A command that was refused stays in the field, so that it can be mended.
   * @param {string} command
   * @param {Entry | undefined} entry
   */
  show(command, entry) {
    setAttribute(this.#field, "aria-invalid", isInvalid(entry));
    const text = entry?.edit.kind === "text" ? entry.edit.text : command;
    if (!this.#isDraft && this.#field.value !== text) this.#field.value = text;
  }
}
