import {expect} from 'chai';
import {png, stripes} from './support/files.js';
import {boxAt, groundAt, lineAt, pointAt, tileRoutes, tilesAsked, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {alphasOf, blotsOf, idlePixels, inkOf} from './support/ink.js';
import {expectColor} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {CLEAR, drawn, drawScene, METERS_PER_PIXEL, SCENE_ZOOM, sceneOf} from './support/scenes.js';
import {serve} from './support/server.js';

const PAIR = [boxAt([20, 20, 150, 100], {n: 0}), boxAt([100, 20, 230, 100], {n: 1})];
const GRAY = {scene: {background: {color: '#666'}}};
const WHITE_GROUND = {ground: {draw: {polygons: {order: 1, color: 'white'}}}};

describe('blends', () => {
  for (const [blend, alone, together] of [
    ['opaque', [204, 0, 102], [204, 0, 102]],
    ['add', [255, 102, 204], [255, 102, 255]],
    ['multiply', [82, 0, 41], [65, 0, 16]],
    ['inlay', [153, 51, 102], [178, 26, 102]],
    ['translucent', [153, 51, 102], [153, 51, 102]],
    ['overlay', [153, 51, 102], [178, 26, 102]],
  ]) {
    it(`${blend} mixes with what is under it, and only overlay covers a higher order`, async () => {
      const layers = {
        pair: {filter: {n: true}, draw: {[`${blend}_polygons`]: {order: 1, color: '#c06', alpha: 0.5}}},
        bar: {filter: {n: false}, draw: {lines: {order: 2, color: '#666', width: '10px'}}},
      };
      const pixels = await drawScene([...PAIR, lineAt([0, 80, 256, 80])], layers, GRAY);
      expectColor(pixels.at(60, 40), alone);
      expectColor(pixels.at(125, 40), together);
      expectColor(pixels.at(60, 80), blend === 'overlay' ? alone : '#666666');
    });
  }

  it('translucent lines cover a pixel once where they cross, also on a tilted map', async () => {
    const lines = [lineAt([0, 128, 256, 128]), lineAt([128, 0, 128, 256])];
    const draw = {translucent_lines: {order: 1, color: 'red', alpha: 0.4, width: '30px'}};
    const {pixels} = await drawn({style: sceneOf(lines, {roads: {draw}}), pitch: 50, bearing: 20});
    expect(pixels.count([255, 0, 0, 102])).to.be.above(8000);
    // Only in the four inner corners do two soft edges meet.
    expect(alphasOf(pixels).filter(alpha => alpha > 125).length).to.be.at.most(4);
  });

  it('order stacks features across layers and sources', async () => {
    const layer = (n, order, color) => ({filter: {n}, draw: {polygons: {order, color}}});
    expectColor((await drawScene(PAIR, {a: layer(0, 2, '#f00'), b: layer(1, 1, '#00f')})).at(125, 40), '#ff0000');
    expectColor((await drawScene(PAIR, {a: layer(0, 2, '#f00'), b: layer(1, 3, '#00f')})).at(125, 40), '#0000ff');
  });
});

describe('sources', () => {
  const things = source => ({
    sources: {tiles: source},
    layers: {
      things: {
        data: {source: 'tiles'},
        draw: {
          lines: {
            order: 1,
            color: 'red',
            width: [
              [SCENE_ZOOM, '10px'],
              [SCENE_ZOOM + 1, '30px'],
            ],
          },
        },
      },
    },
  });
  const ROAD = lineAt([-500, 64, 500, 64]);

  for (const [options, level] of [
    [{}, 11],
    [{tile_size: 512}, 10],
    [{tile_size: 512, zoom_offset: 1}, 9],
    [{zooms: [4, 8, 12]}, 8],
    [{max_zoom: 7}, 7],
  ]) {
    it(`load level ${level} with ${JSON.stringify(options)}, and draw the same`, async () => {
      const server = await serve(tileRoutes([ROAD]));
      const {pixels} = await drawn({
        zoom: ZOOM + 0.5,
        style: things({type: 'MVT', url: server.url('/t/{z}/{x}/{y}'), ...options}),
      });
      expect(new Set((await tilesAsked(server)).map(tile => tile.split('/')[0]))).to.deep.equal(new Set([`${level}`]));
      expect(inkOf(pixels) / 256).to.be.closeTo(20, 0.2);
    });
  }

  it('send their parameters and headers', async () => {
    const server = await serve(tileRoutes([ROAD]));
    const url = server.url('/t/{z}/{x}/{y}?a=own');
    await drawn({
      style: things({type: 'MVT', url, url_params: {a: 'other', b: 'x y'}, request_headers: {'X-Team': 'blue'}}),
    });
    const [{query, headers}] = await server.requests('/t/');
    expect(query).to.deep.equal({a: 'own', b: 'x y'});
    expect(headers['x-team']).to.equal('blue');
  });

  it('may be tiles of GeoJSON or TopoJSON', async () => {
    const objects = {things: {type: 'LineString', arcs: [0]}, others: {type: 'Point', coordinates: [0, 0]}};
    for (const [type, json] of [
      ['GeoJSON', {things: {type: 'FeatureCollection', features: [ROAD]}}],
      ['TopoJSON', {type: 'Topology', arcs: [ROAD.geometry.coordinates], objects}],
    ]) {
      const server = await serve({'/t/{z}/{x}/{y}': {json}});
      const {pixels} = await drawn({style: things({type, url: server.url('/t/{z}/{x}/{y}')})});
      expect(inkOf(pixels) / 256).to.be.closeTo(10, 0.2);
    }
  });

  it('leave out the edges where tiles cut a polygon', async () => {
    const server = await serve(tileRoutes([boxAt([64, 64, 192, 192])], {buffer: 0}));
    const {pixels} = await drawn({style: things({type: 'MVT', url: server.url('/t/{z}/{x}/{y}')})});
    expectColor(pixels.at(100, 64), '#ff0000');
    expectColor(pixels.at(100, 128), CLEAR);
  });

  it('of rasters are tinted, and can be read by the shader of other geometry', async () => {
    const server = await serve({'/t/{z}/{x}/{y}': png(stripes(['#fff', '#0ff'], 256))});
    const image = {type: 'Raster', url: server.url('/t/{z}/{x}/{y}')};
    const tinted = await drawScene(
      [],
      {image: {data: {source: 'image'}, draw: {raster: {order: 1, color: '#c60'}}}},
      {sources: {image}},
    );
    expectColor(tinted.at(190, 60), '#cc6600');
    expectColor(tinted.at(60, 60), '#006600');

    const own = {base: 'polygons', raster: 'custom', shaders: {blocks: {color: 'color.rgb = sampleRaster(0).grr;'}}};
    const scene = sceneOf(PAIR, {pair: {draw: {own: {order: 1}}}}, {styles: {own}, sources: {image}});
    scene.sources.data.rasters = ['image'];
    const {pixels} = await drawn({style: scene});
    expectColor(pixels.at(60, 60), '#ff0000');
    expectColor(pixels.at(190, 60), '#ffffff');
    expectColor(pixels.at(60, 160), CLEAR);
  });

  it('may be one image with bounds', async () => {
    const image = {
      type: 'Raster',
      url: stripes(['#f00']).toDataURL(),
      bounds: [...groundAt(20, 100), ...groundAt(120, 20)],
      alpha: 0.6,
    };
    const pixels = await drawScene(
      [],
      {image: {data: {source: 'image'}, draw: {raster: {order: 1}}}},
      {sources: {image}},
    );
    expectColor(pixels.at(60, 60), [255, 0, 0, 153]);
    expect(inkOf(pixels)).to.be.closeTo(100 * 80 * 0.6, 60);
  });
});

describe('cameras and lights', () => {
  it('perspective grows a roof by its focal length', async () => {
    const draw = {polygons: {order: 1, color: 'white', extrude: 128 * METERS_PER_PIXEL}};
    const pixels = await drawScene(
      [boxAt([108, 108, 148, 148])],
      {tower: {draw}},
      {camera: {type: 'perspective', focal_length: 2}},
    );
    expect(blotsOf(pixels)[0]).to.include({x: 128, y: 128, width: 80, height: 80});
  });

  it('a solid has smooth edges', async () => {
    const draw = {polygons: {order: 1, color: 'white', extrude: 10}};
    const {pixels} = await drawn({style: sceneOf([PAIR[0]], {tower: {draw}}), bearing: 30});
    expect(alphasOf(pixels).filter(alpha => alpha > 0 && alpha < 255).length).to.be.above(150);
  });

  it('a camera sets the view, at its own zoom less one', async () => {
    const {map} = await mountWatched({style: sceneOf([], {}, {cameras: {only: {position: [4.9, 52.4, 13]}}})});
    expect([map.center.lng, map.center.lat, map.zoom]).to.deep.equal([4.9, 52.4, 12]);
  });

  it('a point light falls off to its radius, and a spotlight ends at its angle', async () => {
    const lamp = {type: 'point', position: ['64px', 0, '30px'], radius: '60px', diffuse: '#f00'};
    const spot = {type: 'spotlight', position: ['-64px', 0, '100px'], angle: 10, diffuse: '#00f'};
    const pixels = await drawScene([WHOLE_WORLD], WHITE_GROUND, {lights: {lamp, spot}});
    expectColor(pixels.at(192, 128), [191, 0, 0]);
    expectColor(pixels.at(64, 128), '#0000ff');
    for (const x of [40, 128]) expectColor(pixels.at(x, 128), '#000000');
  });

  it('a material emits and takes a texture, and blocks can change it and the lights', async () => {
    const styles = {
      polygons: {
        texcoords: true,
        material: {emission: [0.2, 0, 0], ambient: {texture: 'halves', mapping: 'uv'}},
        shaders: {blocks: {color: 'glow.ambient.g = 0.4; material.emission.r *= 2.;'}},
      },
    };
    const textures = {halves: {url: stripes(['#0f0', '#00f']).toDataURL()}};
    const pixels = await drawScene([PAIR[0]], WHITE_GROUND, {
      styles,
      textures,
      lights: {glow: {type: 'ambient', ambient: 1}},
    });
    expectColor(pixels.at(40, 60), [102, 102, 0]);
    expectColor(pixels.at(120, 60), [102, 0, 255]);
  });
});

it("a line's texture spans its width from left to right", async () => {
  const textures = {bands: {url: stripes(['#f00', '#00f'], 16, 32).toDataURL(), filtering: 'nearest'}};
  const pixels = await drawScene(
    [lineAt([8, 64, 248, 64])],
    {road: {draw: {lines: {order: 1, color: 'white', width: '20px', texture: 'bands'}}}},
    {textures},
  );
  expectColor(pixels.at(60, 59), '#ff0000');
  expectColor(pixels.at(60, 69), '#0000ff');
});

describe('points and text', () => {
  const font = {size: '20px', fill: 'black'};

  it('give the room to the better priority, across layers', async () => {
    const layer = (n, priority, color) => ({filter: {n}, draw: {points: {size: 30, color, priority}}});
    const points = [pointAt([60, 60], {n: 0}), pointAt([70, 60], {n: 1})];
    expect(blotsOf(await drawScene(points, {a: layer(0, 1, 'red'), b: layer(1, 2, 'red')}))[0]).to.include({
      x: 60,
      width: 30,
    });
    expect(blotsOf(await drawScene(points, {a: layer(0, 2, 'red'), b: layer(1, 1, 'red')}))[0]).to.include({
      x: 70,
      width: 30,
    });
  });

  it('keep their repeat distance', async () => {
    const points = [30, 90, 150, 210].map(x => pointAt([x, 60]));
    const pixels = await drawScene(points, {dots: {draw: {points: {color: 'red', repeat_distance: '100px'}}}});
    expect(blotsOf(pixels).map(blot => blot.x)).to.deep.equal([30, 150]);
  });

  it('are spaced along a line, or at the middle of its segments', async () => {
    const placed = async more =>
      blotsOf(
        await drawScene([lineAt([20, 60, 100, 60, 220, 60.01])], {dots: {draw: {points: {color: 'red', ...more}}}}),
      ).map(blot => blot.x);
    expect(await placed({placement: 'spaced', placement_spacing: '50px'})).to.deep.equal([45, 95, 145, 195]);
    expect(await placed({})).to.include.members([20, 220]);
    expect(await placed({placement: 'midpoint', placement_min_length_ratio: 20})).to.deep.equal([]);
  });

  it('put attached text on the side that its anchor names', async () => {
    const points = {color: 'red', size: 20, text: {font, anchor: 'right', offset: [4, 0]}};
    const [dot, letter] = blotsOf(await drawScene([pointAt([60, 60], {name: 'H'})], {dots: {draw: {points}}}));
    expect(letter.left - dot.right).to.be.within(4, 8);
    expect(letter.y).to.be.closeTo(60, 2);
  });

  it('take the nearest face of a font family', async () => {
    const url = '/node_modules/@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-latin-';
    const fonts = {
      Own: [
        {url: `${url}100-normal.woff2`, weight: 100},
        {url: `${url}900-normal.woff2`, weight: 900},
      ],
    };
    const inkAt = async weight =>
      inkOf(
        await drawScene(
          [pointAt([128, 128], {name: 'H'})],
          {text: {draw: {text: {font: {family: 'Own', size: 80, weight}}}}},
          {fonts},
        ),
      );
    expect(await inkAt('bold')).to.be.above(4 * (await inkAt('normal')));
  });

  it('label the two sides of a line, in the language of the map', async () => {
    const line = lineAt([130, 60, 250, 60], {west: 'H', name: 'I', 'name:nl': 'HHH'});
    const {map, pixels} = await drawn({
      style: sceneOf([line], {border: {draw: {text: {font, text_source: {left: 'west', right: 'name'}}}}}),
    });
    const sides = shown => [
      blotsOf(shown).filter(({y}) => y < 55).length,
      blotsOf(shown).filter(({y}) => y > 65).length,
    ];
    expect(sides(pixels)).to.deep.equal([1, 1]);
    map.locale = 'nl';
    expect(sides(await idlePixels(map))).to.deep.equal([1, 3]);
  });
});

it('a line whose function gives no colour is left out with its outline, even by a style with a block', async () => {
  const styles = {own: {base: 'lines', shaders: {blocks: {filter: 'color.rgb *= 0.5;'}}}};
  const own = {
    order: 1,
    color: 'function() { return feature.colour; }',
    width: '6px',
    outline: {color: 'red', width: '2px'},
  };
  const pixels = await drawScene(
    [lineAt([8, 64, 248, 64]), lineAt([8, 100, 248, 100], {colour: 'red'})],
    {routes: {draw: {own}}},
    {styles},
  );
  expect(blotsOf(pixels).map(({y, height}) => [y, height])).to.deep.equal([[100, 10]]);
});

it('a broken layer, value or texture is named, and the rest is drawn', async () => {
  const layers = {
    lost: {data: {source: 'dato'}, draw: {polygons: {order: 1, color: 'red'}}},
    pair: {
      draw: {polygons: {order: 1, color: '#f00'}},
      odd: {filter: {n: {over: 1}}},
      faint: {draw: {polygons: {alpha: 'half'}}},
    },
  };
  const {map, errors} = await mountWatched({zoom: ZOOM, style: sceneOf(PAIR, layers, {textures: {sheet: {}}})});
  const messages = errors.map(error => error.message).join('\n');
  for (const part of [
    /"lost".*"dato".*"data"/,
    /"pair\.odd": filter: n.*"over"/,
    /"pair\.faint": draw\.polygons\.alpha.*"half"/,
    /Texture "sheet": url/,
  ]) {
    expect(messages).to.match(part);
  }
  expectColor((await idlePixels(map)).at(60, 60), '#ff0000');
});
