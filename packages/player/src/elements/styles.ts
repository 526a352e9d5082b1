/** The theme's variables with their defaults, and the rules that all elements share. */
export const BASE_STYLE = `
:host { display: block; min-width: 0; color: var(--cueline-text, inherit); font-family: var(--cueline-font, inherit);
  --accent: var(--cueline-accent, #ff8a3d);
  --muted: var(--cueline-muted, color-mix(in srgb, currentColor 66%, transparent));
  --line: var(--cueline-line, color-mix(in srgb, currentColor 13%, transparent));
  --surface: var(--cueline-surface, color-mix(in srgb, currentColor 5%, transparent));
  --radius: var(--cueline-radius, 12px) }
:host([hidden]), [hidden] { display: none !important }
* { box-sizing: border-box }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
section { background: var(--surface); border-radius: var(--radius); padding: 14px 16px; font-size: 14px;
  line-height: 1.35; font-variant-numeric: tabular-nums }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 4px; margin-bottom: 6px }
h2, dt { margin: 0 auto 0 0; color: var(--muted); font-size: 11px; font-weight: 600; letter-spacing: .08em;
  text-transform: uppercase }
p { margin: 4px 0 0; color: var(--muted); font-size: 13px }
button, input { min-width: 0; border: 0; border-radius: 8px; background: none; color: inherit; font: inherit }
button { cursor: pointer }
button:hover { background: var(--line) }
header button { padding: 5px 9px; color: var(--muted); font-size: 12px; font-weight: 600 }
header [aria-pressed=true], header .primary { background: var(--line); color: inherit }
@media (pointer: coarse) { button, input { min-height: 40px } input { font-size: 16px } }
`;

/** The rules of the chapter and bookmark lists. */
export const LIST_STYLE = `
ol { position: relative; max-height: var(--cueline-list-height, 216px); margin: 0 -8px -6px; padding: 0;
  overflow-y: auto; list-style: none; scrollbar-width: thin }
ol:empty { display: none }
li { display: flex }
li > * { padding: 8px; text-align: start }
.time { flex: none; min-width: 2.4em; color: var(--muted) }
`;
