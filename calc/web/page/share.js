// The Copy link button.

import { byId, dialog, field } from "./dom.js";

/** @param {() => string} link gives the link to what the page shows now */
export function offerLink(link) {
  const button = byId("copy");
  const label = button.textContent;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(link());
      button.textContent = "Copied";
      setTimeout(() => (button.textContent = label), 2000);
    } catch {
      // A page over plain HTTP has no clipboard, and any page may be refused it.
      field("link").value = link();
      dialog("share").showModal();
      field("link").focus(); // In a frame, `autofocus` would be reported as an error.
      field("link").select();
    }
  });
}
