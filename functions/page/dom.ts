import type { Markup } from "../report/markup.ts";

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** The only way in which markup enters the document. The worker's is made by the same templates. */
export function fill(element: Element, { source }: Pick<Markup, "source">): void {
  element.innerHTML = source;
}

/** Calls back for a click on any button inside the element. */
export function onButton(element: Element, act: (button: HTMLButtonElement) => void): void {
  element.addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (button) act(button);
  });
}

export function saveFile(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
