import { spawn } from 'node:child_process';

/** Shows a file or an address in the user's browser. */
export function openInBrowser(path: string): void {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const openers: Partial<Record<NodeJS.Platform, string>> = {
    darwin: 'open',
    win32: 'explorer.exe',
  };
  const command =
    BROWSER || (openers[process.platform] ?? (DISPLAY || WAYLAND_DISPLAY ? 'xdg-open' : undefined));
  // It has been printed, which is all that can be done without a browser.
  if (command) {
    spawn(command, [path], { detached: true, stdio: 'ignore' })
      .on('error', () => {})
      .unref();
  }
}
