/** The little of the DOM that the page uses. The compiler's own DOM types would be global to every package. */
export interface Element {
  hidden: boolean;
  className: string;
  textContent: string;
  setAttribute(name: string, value: string): void;
  replaceChildren(...children: Content[]): void;
}

/** A string is always text and never markup. */
export type Content = Element | string;

declare const document: {
  querySelector(selector: string): Element;
  createElement(tag: string): Element;
  createElementNS(namespace: string, tag: string): Element;
};

export function find(selector: string): Element {
  return document.querySelector(selector);
}

export function element(tag: string, className: string, ...children: Content[]): Element {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.replaceChildren(...children);
  return made;
}

export function shape(tag: string, attributes: Record<string, string>, ...children: Content[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.replaceChildren(...children);
  return made;
}

/** Leaves the same text alone, or a screen reader would announce it again. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}
