import {expect} from 'chai';
import {screenshot} from './support/driver.js';
import {box, geojsonSource, point, style} from './support/features.js';
import {collect, next} from './support/map.js';
import {openWatchedPage} from './support/watched-page.js';
import {expectColor} from './support/pixels.js';

const SURFACES = {'the shared context': [300, 300], 'a context of its own': [760, 560]};
const FAULTS = {
  'its context is lost for good': 'loseContexts',
  'its worker crashes': 'crash',
};

const STYLE = style(
  [
    {id: 'area', type: 'fill', source: 'area', paint: {'fill-color': ['coalesce', ['feature-state', 'color'], '#000']}},
    {id: 'icon', type: 'symbol', source: 'spot', layout: {'icon-image': 'blue'}},
  ],
  {area: geojsonSource(box([5, 5, 15, 15], {}, 1)), spot: geojsonSource(point([10, 10]))},
);

for (const [surface, [width, height]] of Object.entries(SURFACES)) {
  describe(`a map with ${surface} redraws by itself, with its camera, images and feature state,`, () => {
    for (const [fault, command] of Object.entries(FAULTS)) {
      it(`after ${fault}`, async () => {
        const {addMap, order, page} = await openWatchedPage();
        const map = addMap(`width:${width}px;height:${height}px`, {mapStyle: STYLE});
        const errors = collect(map, 'map-error');
        const blue = new Uint8ClampedArray(20 * 20 * 4).map((_, index) => (index % 4 < 2 ? 0 : 255));
        map.addImage('blue', new page.ImageData(new page.Uint8ClampedArray(blue), 20));
        map.jumpTo({center: {lat: 10, lng: 10}, zoom: 9});
        await map.whenIdle();

        // The second time shows that it has recovered the means to recover. The colour shows that the picture is new.
        for (const color of ['#00ff00', '#ff0000']) {
          await order(command);
          map.setFeatureState({source: 'area', id: 1}, {color});
          await Promise.race([next(map, 'map-load'), next(map, 'map-idle')]);
          await map.whenIdle();
          const pixels = await screenshot(map);
          expectColor(pixels.at(9, 9), color);
          expectColor(pixels.at(width / 2, height / 2), '#0000ff');
        }
        expect(errors.map(({code}) => code)).to.deep.equal(
          command === 'crash' ? ['worker-failed', 'worker-failed'] : [],
        );
      });
    }
  });
}
