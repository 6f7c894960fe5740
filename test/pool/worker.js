import { serveTasks } from '../../dist/pool/serve-tasks.js';

serveTasks(() => (input, ask) => {
  if (input === 'die') process.kill(process.pid, 'SIGKILL');
  while (input === 'loop');
  return input === 'ask' ? ask('what') : input;
});
