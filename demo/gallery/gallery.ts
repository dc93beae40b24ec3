/** Keeps the map in step with the text of the editors. */
import {patchElement} from './patch-element.ts';

/** Long enough that a half-typed word is not reported as a mistake. */
const TYPING_PAUSE_MS = 250;

const map = document.querySelector('traffic-map');
const problems = document.querySelector('output');
const htmlEditor = document.querySelector<HTMLTextAreaElement>('#html');
const sceneEditor = document.querySelector<HTMLTextAreaElement>('#scene');

function mapIn(html: string): Element | null {
  return new DOMParser().parseFromString(html, 'text/html').querySelector('traffic-map');
}

function afterTyping(editor: HTMLTextAreaElement, apply: (text: string) => void) {
  let timer: ReturnType<typeof setTimeout>;
  editor.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      problems?.replaceChildren();
      apply(editor.value);
    }, TYPING_PAUSE_MS);
  });
}

if (map && problems && htmlEditor) {
  map.addEventListener('map-error', event => {
    if (event instanceof CustomEvent) problems.append(`${event.detail.message}\n`);
  });

  let shown = mapIn(htmlEditor.defaultValue);
  afterTyping(htmlEditor, html => {
    const typed = mapIn(html);
    if (!typed || !shown) return problems.append('The HTML needs a <traffic-map>.');
    patchElement(map, shown, typed);
    shown = typed;
  });

  if (sceneEditor) {
    afterTyping(sceneEditor, yaml => {
      URL.revokeObjectURL(map.getAttribute('src') ?? '');
      map.setAttribute('src', URL.createObjectURL(new Blob([yaml])));
    });
  }
}
