import {find} from '../pages/find.ts';
import {showMarkup} from '../pages/markup-view.ts';
import {followTheme} from '../pages/theme-switch.ts';
import {type FeedElement, type MapElement, OwnFeed, tallyOf} from './own-feed.ts';

const map = find<MapElement>('traffic-map');
const feed = find<FeedElement>('incident-feed');
const [match, code, files] = ['#match', '#code', '#files'].map(id => find<HTMLInputElement>(id));
const own = new OwnFeed(map, find('#outcome'));

followTheme(find('#theme'), map);
showMarkup(map, find('#markup'), {});

feed.addEventListener('traffic-update', () => {
  find('#tally').textContent = tallyOf(feed.allIncidents);
  code.placeholder ||= feed.allIncidents[0]?.properties.openlr ?? '';
});
match.addEventListener('change', () =>
  match.checked ? feed.removeAttribute('roads') : feed.setAttribute('roads', 'none'),
);

code.addEventListener(
  'input',
  () => void own.show(code.value.trim() ? [new File([code.value.trim().replace(/\s+/g, '\n')], 'the code')] : []),
);
files.addEventListener('change', () => {
  void own.show([...(files.files ?? [])]);
  // So that the same file can be chosen again once it has been mended.
  files.value = '';
});
document.addEventListener('dragover', event => event.dataTransfer?.types.includes('Files') && event.preventDefault());
document.addEventListener('drop', event => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void own.show([...event.dataTransfer.files]);
});
