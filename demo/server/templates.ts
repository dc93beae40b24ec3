import {readFile} from 'node:fs/promises';
import {inProject} from './project-paths.ts';

/** A file under `demo/`, with each `{{name}}` replaced by its value, which is HTML. */
export async function fill(template: string, values: Record<string, string>): Promise<string> {
  const html = await readFile(inProject(`demo/${template}`), 'utf8');
  return html.replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name]);
}

export function escapeValues(texts: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, escapeHtml(text)]));
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, character => `&#${character.charCodeAt(0)};`);
}
