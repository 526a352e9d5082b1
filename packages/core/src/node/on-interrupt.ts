const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const OURS = Symbol.for('cueline.interruptListener');

/**
 * Runs `cleanUp` if the process exits, or is about to be ended by a signal, before the returned function is called.
 * A program that handles the signal itself is left to decide whether to exit.
 */
export function onInterrupt(cleanUp: () => void): () => void {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, listener);
    process.off('exit', cleanUp);
  };
  const listener = (signal: NodeJS.Signals): void => {
    if (!process.listeners(signal).every((other) => OURS in other)) return;
    cleanUp();
    stop();
    // The last output to clean up lets the signal take its default course.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  Object.assign(listener, { [OURS]: true });
  // The latest output is undone first, in case it replaced an earlier one.
  for (const signal of SIGNALS) process.prependListener(signal, listener);
  process.prependListener('exit', cleanUp);
  return stop;
}
