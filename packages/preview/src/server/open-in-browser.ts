import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

/** Asks the desktop to show a page. Where there is no desktop, nothing happens. */
export function openInBrowser(url: string): void {
  // Detached, or the Ctrl+C that ends the preview would also end a browser that it started.
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { detached: true, stdio: 'ignore' })
    .on('error', () => undefined)
    .unref();
}
