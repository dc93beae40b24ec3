import {expect} from 'chai';
import {box, geojsonSource, line, plainStyle, style} from './support/features.js';
import {collect, createMap, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const [WHITE, BLACK, BLUE] = ['#ffffff', '#000000', '#0000ff'];

describe('the introductory example', () => {
  it('pulses slow traffic, dashes closures, fades buildings and draws bus routes', async () => {
    const [lat, lng] = [52.379, 4.899];
    const degrees = 360 / (512 * 2 ** 16);
    const latAt = row => lat + (128 - row) * degrees * Math.cos((lat * Math.PI) / 180);
    const across = (row, properties) =>
      line(
        [-0.01, 0.01].map(step => [lng + step, latAt(row)]),
        properties,
      );
    const road = (row, tags) => across(row, {road_category: 'motorway', ...tags});
    const roads = [
      road(40, {relative_speed: 1}),
      road(80, {relative_speed: 0.2}),
      road(120, {relative_speed: 1, road_closure: true}),
    ];
    const server = await serve({
      '/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf': {layers: {'Traffic flow': roads}},
      '/routes.geojson': {json: across(160, {colour: BLUE})},
    });
    const building = {id: 'building', type: 'fill', source: 'base', paint: {'fill-color': BLACK}};
    const map = createMap({
      center: `${lat}, ${lng}`,
      zoom: 16,
      'api-key': 'the-test-key',
      'api-base': server.url(),
      locale: 'nl-NL',
      style: style([...plainStyle(WHITE).layers, building], {
        base: geojsonSource(box([lng - 1, latAt(220), lng + 1, latAt(190)])),
      }),
      children: `
        <map-shader name="pulse" base="lines" attrs="speed" animated>
          <script type="text/glsl" data-block="color">color.a *= mix(0.6 + 0.4 * sin(u_time * 4.), 1., speed);</script>
        </map-shader>
        <traffic-flow alpha="0.7">
          <map-layer filter="relative_speed: {max: 0.35}" draw="pulse" attr-speed="feature.relative_speed" alpha="1"></map-layer>
          <map-layer filter="road_closure: true" dash="0.5 0.25"></map-layer>
        </traffic-flow>
        <map-layer target="building*" alpha="0.4"></map-layer>
        <map-source name="buses" src="${server.url('/routes.geojson')}"></map-source>
        <map-layer source="buses" draw="lines" color="feature.colour" width="4px" alpha="[[12, 0.3], [15, 0.9]]"></map-layer>`,
    });
    const errors = collect(map, 'map-error');
    await map.whenIdle();
    const pixels = await pixelsOf(map);
    expect(errors).to.eql([]);
    expectColor(pixels.at(128, 160), [26, 26, 255]);
    expectColor(pixels.at(128, 205), [153, 153, 153]);
    const [red, green] = pixels.at(128, 40);
    expect(green - red).to.be.within(90, 160);
    const closure = Array.from({length: 64}, (_, x) => pixels.at(96 + x, 120)[1]);
    expect(Math.max(...closure) - Math.min(...closure)).to.be.above(40);
    await until(async () => !isNear((await pixelsOf(map)).at(128, 80), pixels.at(128, 80), 20));
  });
});
