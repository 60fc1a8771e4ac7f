// Every element is made here. Children are appended as nodes or as text, so a name is never read as markup.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (id) => document.getElementById(id);

/** Replaces the children. Unlike `replaceChildren(...children)`, it takes any number. */
function refill(element, children) {
  element.replaceChildren();
  for (const child of children) element.append(child);
}
