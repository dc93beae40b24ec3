import {html, nothing} from 'lit';
import type {TextRun} from './attribution-text.ts';
import type {Status} from './status-controller.ts';
import type {Words} from './translations.ts';

export interface MapTemplate {
  status: Status;
  language: string;
  words: Words;
  buttons: unknown;
  scale: unknown;
  traffic?: {age: unknown; legend: unknown; popup: unknown};
}

/** Everything that lies over the canvas. */
export function mapTemplate({status, language, words, buttons, scale, traffic}: MapTemplate) {
  const {hasPicture, showsLoading, attributions, failure, hint} = status;
  return html`<slot name="poster" ?hidden=${hasPicture}></slot>
    <div class="corners" lang=${language}>
      <div class="top start">
        <slot name="top-start"></slot>${traffic?.age}${showsLoading ? loading(words) : nothing}
      </div>
      <div class="top end">${failure ? nothing : buttons}<slot name="top-end"></slot></div>
      <div class="bottom start"><slot name="bottom-start"></slot>${failure ? nothing : [traffic?.legend, scale]}</div>
      <div class="bottom end"><slot name="bottom-end"></slot>${attribution(attributions)}</div>
    </div>
    ${traffic?.popup}
    ${hint ? html`<div part="hint" lang=${language} role="status">${withOwnKey(words[hint])}</div>` : nothing}
    ${failure ? message(words, language, failure) : nothing}`;
}

function withOwnKey(hint: string): string {
  return navigator.userAgent.includes('Mac') ? hint.replace(/Ctrl|Strg/, '⌘') : hint;
}

function loading(words: Words) {
  return html`<div part="status loading" role="status">${words.loading}…</div>`;
}

function message(words: Words, language: string, reason: string) {
  return html`<div part="message" role="alert">
    <strong lang=${language}>${words.failed}</strong>
    <span lang="en" dir="ltr">${reason}</span>
  </div>`;
}

function attribution(attributions: TextRun[][]) {
  if (attributions.length === 0) return nothing;
  const run = ({text, href}: TextRun) =>
    href ? html`<a href=${href} target="_blank" rel="noopener noreferrer">${text}</a>` : text;
  const credits = attributions.map((runs, index) => [index > 0 ? ' · ' : '', runs.map(run)]);
  return html`<div part="attribution" dir="auto">${credits}</div>`;
}
