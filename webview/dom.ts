type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
export type Child = Node | string | false | undefined;

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** `false` and `undefined` leave an attribute out. */
export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) target.removeAttribute(name);
    else target.setAttribute(name, value === true ? '' : String(value));
  }
}

function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

/** Strings become text nodes, so nothing from the user's code is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  setAttributes(created, attributes);
  created.append(...present(children));
  return created;
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const created = document.createElementNS(SVG_NAMESPACE, tag);
  setAttributes(created, attributes);
  created.append(...present(children));
  return created;
}

/** Replaces the content, and hands the keyboard focus to the successor with the same `data-key`. */
export function refill(parent: Element, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.closest('[data-key]')?.getAttribute('data-key');
  const { scrollTop } = parent;
  parent.replaceChildren(...present(children));
  parent.scrollTop = scrollTop;
  if (!key) return;
  const successor = parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`);
  successor?.focus({ preventScroll: true });
}

/** A button that looks like a link. */
export function link(text: string, onClick: () => void, key = text): HTMLButtonElement {
  const button = element('button', { class: 'link', 'data-key': key }, text);
  button.addEventListener('click', onClick);
  return button;
}
