// Runs in the reader's browser. It marks each table or listing that has more at its right, since a
// phone shows no scroll bar. site.css draws the marks.

/* global document, ResizeObserver */

for (const box of document.querySelectorAll(".table, table:has(.code), pre")) {
  const mark = () => {
    const hidden = box.scrollWidth - box.clientWidth;
    box.classList.toggle("scrolls", hidden > 1);
    box.classList.toggle("more", hidden - box.scrollLeft > 1);
  };
  box.addEventListener("scroll", mark);
  new ResizeObserver(mark).observe(box);
}
