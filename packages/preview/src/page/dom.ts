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
