import {showMarkup} from './markup-view.ts';
import {followTheme} from './theme-switch.ts';

const map = document.querySelector('traffic-map');
const themeSwitch = document.getElementById('theme');
const code = document.getElementById('markup');

if (map && themeSwitch && code) {
  followTheme(themeSwitch, theme => {
    map.setAttribute('src', map.getAttribute('src')?.replace(/light|dark/, theme) ?? '');
    map.querySelector('traffic-flow')?.setAttribute('palette', theme);
  });
  showMarkup(map, code, document.body.dataset.traffic === 'live' ? {'api-key': 'YOUR_KEY'} : {});
}
