import {spawn} from 'node:child_process';

/** Opens the page for someone at a desktop. In scripts, containers and remote shells it does nothing. */
export function openBrowser(url: string): void {
  const {CI, BROWSER, SSH_CONNECTION, DISPLAY, WAYLAND_DISPLAY} = process.env;
  if (!process.stdout.isTTY || CI || SSH_CONNECTION || BROWSER === 'none') return;
  if (process.platform === 'darwin') launch('open', url);
  else if (process.platform === 'win32') launch('explorer', url);
  else if (DISPLAY || WAYLAND_DISPLAY) launch('xdg-open', url);
}

function launch(command: string, url: string): void {
  spawn(command, [url], {stdio: 'ignore', detached: true})
    .on('error', () => console.log('Could not start a browser: open that address yourself.'))
    .unref();
}
