import { type Logger, pino } from 'pino';
import { escapeControls, escapeControlsInLines } from '../base/text/terminal.js';

/** Readable on a terminal, and JSON otherwise. */
export async function openLog(level: string, stream: typeof process.stdout | typeof process.stderr): Promise<Logger> {
  // A log that no one reads any more, or that has filled its disk, must not stop the service.
  stream.on('error', () => {});
  if (!stream.isTTY) return pino({ level, hooks: { streamWrite: escapeControlsInLines } }, stream);
  const { PinoPretty } = await import('pino-pretty');
  const ignore = 'pid,hostname,file,code,url';
  return pino(
    { level, hooks: { streamWrite: escapeValues } },
    PinoPretty({ destination: stream, sync: true, ignore, translateTime: 'SYS:HH:MM:ss' }),
  );
}

/** The pretty printer parses each line, which would undo escapes in the JSON. So the values themselves get them. */
function escapeValues(line: string): string {
  const escaped = JSON.parse(line, (key, value) => {
    if (typeof value !== 'string') return value;
    return key === 'stack' ? escapeControlsInLines(value) : escapeControls(value);
  });
  return `${JSON.stringify(escaped)}\n`;
}
