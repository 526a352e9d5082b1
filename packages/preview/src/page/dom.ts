/** Makes an element. Strings become text, never HTML. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Like `replaceChildren`, but nodes that would look the same stay, with their listeners and their layout. */
export function updateChildren(parent: Element, children: readonly ChildNode[]): void {
  const old = [...parent.childNodes];
  if (old.length !== children.length) {
    parent.replaceChildren(...children);
    return;
  }
  for (const [index, node] of old.entries()) {
    const child = children[index] ?? node;
    if (node.isEqualNode(child)) continue;
    const differsOnlyInside = node instanceof Element && node.cloneNode().isEqualNode(child.cloneNode());
    if (differsOnlyInside) updateChildren(node, [...child.childNodes]);
    else node.replaceWith(child);
  }
}

/** Replaces the notices on one topic, in the list at the top of the page or in another. */
export function showNotices(
  topic: string,
  texts: readonly string[],
  list = document.querySelector('#notices'),
): void {
  const old = [...(list?.querySelectorAll(`.${topic}`) ?? [])];
  // Screen readers would read an unchanged notice out again.
  if (old.map((notice) => notice.textContent).join() === texts.join()) return;
  for (const notice of old) notice.remove();
  list?.append(...texts.map((text) => make('p', { className: topic }, text)));
}
