// Small helpers for the page. Text only ever enters it as text nodes, never as HTML.

export const byId = (id) => document.getElementById(id);

// Setting the same text again would still make the browser lay out and paint the page.
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function swatch(color) {
  const element = make("span", { className: "swatch" });
  element.style.background = color;
  return element;
}

export function offerFile(blob, name) {
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
