const WIDTH = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Draws a bar on standard error, if that is a terminal, until the function that this returns is called. */
export function showProgress(read: () => { done: number; total: number }): () => void {
  const { stderr } = process;
  if (!stderr.isTTY) return () => {};
  const timer = setInterval(() => {
    const { done, total } = read();
    if (total === 0) return;
    const bar = '█'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '░');
    // The cursor goes back, so that a line of the log covers the bar.
    stderr.write(`${CLEAR_LINE}${bar} ${done}/${total}\r`);
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  };
}
