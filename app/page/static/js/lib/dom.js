// The only way that the page builds elements. Strings always become text nodes, never markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** `html("button.primary", {onclick, "aria-label": "Go"}, "text", child)`; the properties are optional. */
export function html(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElement(tag), classes, rest);
}

export function svg(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElementNS(SVG_NAMESPACE, tag), classes, rest);
}

/** Replaces the children. Lists are flattened, and null, undefined and false are left out. */
export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) if (isPresent(child)) fragment.append(child);
  element.replaceChildren(fragment);
  return element;
}

/** Users' text, kept from reordering its neighbours when it runs right to left. */
export function named(text) {
  return html("bdi", String(text));
}

/** A link to another site, which opens beside the page and is not told where it came from. */
export function outsideLink(href, ...content) {
  return html("a", { href, target: "_blank", rel: "noopener noreferrer" }, content);
}

/** Scrolls one box, and not the page around it, until the element shows. */
export function revealIn(box, element, margin = 32) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const above = inner.top - outer.top - margin;
  const below = inner.bottom - outer.bottom;
  if (above < 0) box.scrollTop += above;
  else if (below > 0) box.scrollTop += Math.min(above, below);
}

function build(element, classes, rest) {
  element.classList.add(...classes);
  const properties = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(properties)) {
    if (!isPresent(value)) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") setStyle(element, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return rest.length ? fill(element, rest) : element;
}

// The Content-Security-Policy forbids the style attribute but not the style object.
function setStyle(element, style) {
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value);
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}
