// Refusals, warnings and notes, with their remedies. A screen reader announces them as they come.

/** @import { Message, Remedy } from "./protocol" */
import { byId, create, createButton } from "./dom.js";

/**
 * A message as it is shown.
 * @typedef {object} Shown
 * @property {Message} message
 * @property {(remedy: Remedy) => void} onRemedy
 * @property {boolean} [isStale] Whether the command has changed since its remedies were found.
 */

/**
 * @param {Message["severity"]} severity
 * @param {string} text
 * @returns {Message}
 */
export function plainMessage(severity, text) {
  return { severity, text, remedies: [], terminal: null };
}

/** Within so many CSS pixels of its end, the page shows the buttons for saving. */
const NEAR_END = 60;

export class Messages {
  #alert = byId("alert", HTMLElement);
  #notes = byId("notes", HTMLElement);
  /** @type {Map<HTMLElement, string>} What each of the two shows, as JSON. */
  #shown = new Map();
  #onDismiss;

  /** @param {() => void} onDismiss */
  constructor(onDismiss) {
    this.#onDismiss = onDismiss;
  }

  /** @param {Shown[]} all */
  show(all) {
    // A saved file may have the same warning as the view.
    const isFirst = (/** @type {Shown} */ one) =>
      all.find(({ message }) => message.text === one.message.text) === one;
    const isError = (/** @type {Shown} */ { message }) => message.severity === "error";
    const distinct = all.filter(isFirst);
    this.#fill(this.#alert, distinct.filter(isError));
    this.#fill(
      this.#notes,
      distinct.filter((one) => !isError(one)),
    );
  }

  /**
   * @param {HTMLElement} region
   * @param {Shown[]} messages
   */
  #fill(region, messages) {
    const json = JSON.stringify(messages);
    if (json === this.#shown.get(region)) return;
    this.#shown.set(region, json);
    // The focus would be lost with the button that has it.
    if (region.contains(document.activeElement)) byId("picture", HTMLElement).focus();
    // On a phone, the buttons at the end of the page must not go under the messages.
    const { scrollHeight, clientHeight } = document.documentElement;
    const isAtEnd = scrollY > 0 && scrollY + clientHeight > scrollHeight - NEAR_END;
    region.replaceChildren(...messages.map((message) => this.#element(message)));
    if (isAtEnd) scrollTo(0, document.documentElement.scrollHeight);
    // The messages have taken their room from the panel, and must not hide what is being typed.
    document.querySelector("#panel :focus-visible")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Shown} shown */
  #element({ message: { severity, text, remedies, terminal }, onRemedy, isStale = false }) {
    const words = create("p", text);
    if (terminal) words.append(". In a terminal, run: ", create("code", terminal));
    const buttons = remedies.map((remedy) => {
      const label = remedy.label.replace(/^\w/, (first) => first.toUpperCase());
      const button = createButton(() => onRemedy(remedy), label);
      return Object.assign(button, { title: remedy.command, disabled: isStale });
    });
    const dismiss = Object.assign(createButton(this.#onDismiss), { title: "Dismiss (Escape)" });
    dismiss.setAttribute("aria-label", "Dismiss");
    const element = create("article", words, create("div", ...buttons), dismiss);
    return Object.assign(element, { className: `message ${severity}` });
  }
}
