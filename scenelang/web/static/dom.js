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

// `form` is "solid" or "dashed" for an outline, or "dot".
export function swatch(color, form) {
  const element = make("span", { className: "swatch" });
  if (form === "solid" || form === "dashed") element.style.border = `2px ${form} ${color}`;
  else Object.assign(element.style, { background: color }, form && { borderRadius: "50%", scale: 0.6 });
  return element;
}

export function offerFile(blob, name) {
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
