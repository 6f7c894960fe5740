import { type Logger, pino } from 'pino';

/** Readable on a terminal, and JSON otherwise. */
export async function openLog(level: string, stream: typeof process.stdout | typeof process.stderr): Promise<Logger> {
  // A log that no one reads any more, or that has filled its disk, must not stop the service.
  stream.on('error', () => {});
  if (!stream.isTTY) return pino({ level }, stream);
  const { PinoPretty } = await import('pino-pretty');
  const ignore = 'pid,hostname,file,code,url';
  return pino({ level }, PinoPretty({ destination: stream, sync: true, ignore, translateTime: 'SYS:HH:MM:ss' }));
}
