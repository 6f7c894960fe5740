/** C0 and C1, the line and paragraph separators, and the bidirectional embeddings, overrides and isolates. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Text as one line that gives a terminal no commands. The escapes are those of JSON. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, escapeControl);
}

/** The same for text that keeps its lines and tabs. JSON stays valid, and keeps its meaning. */
export function escapeControlsInLines(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(CONTROLS, (one) => ('\n\t'.includes(one) ? one : escapeControl(one)));
}

function escapeControl(control: string): string {
  return SHORT_ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
