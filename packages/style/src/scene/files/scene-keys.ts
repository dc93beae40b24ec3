/** The keys that each part of a scene takes. */
import {DASH_KEYS, DRAW_GROUP} from './draw-keys.ts';
import {map} from './key-shape.ts';

export const LAYER_KEYS = ['data', 'filter', 'draw', 'enabled', 'visible', 'exclusive', 'priority'];
export const LAYER_DATA = map('source layer all_layers');

/** Real scenes have these for other renderers and for editors. They are no mistake, and no suggestion either. */
export const TOLERATED_KEYS = new Set(['transition', 'flat', 'cull_from_tile', 'move_into_tile', 'doc', 'ui']);

const MATERIAL_MAP = map('texture mapping scale amount');
export const STYLE = map(
  `base mix blend blend_order lighting texture raster animated texcoords ${DASH_KEYS.join(' ')}`,
  {
    draw: DRAW_GROUP,
    material: map('shininess', {
      emission: MATERIAL_MAP,
      ambient: MATERIAL_MAP,
      diffuse: MATERIAL_MAP,
      specular: MATERIAL_MAP,
      normal: MATERIAL_MAP,
    }),
    shaders: map('defines uniforms extensions', {
      attributes: {named: map('type varying')},
      blocks: map('global width position normal color filter'),
    }),
  },
);

const NO_CODE = {ignored: 'is not run, because a scene cannot run code in the page. The data is used as it is.'};
const SOURCE = map(
  `type url url_params url_subdomains url_density_scales request_headers tile_size zoom_offset max_zoom zooms
  min_display_zoom max_display_zoom bounds tms rasters parse_json generate_label_centroids filtering alpha
  attribution extra_data`,
  {composite: map('url bounds alpha'), scripts: NO_CODE, preprocess: NO_CODE, transform: NO_CODE},
);

const CAMERA = map('type active position zoom bearing pitch focal_length fov vanishing_point axis');

export const SCENE = map('import global', {
  scene: map('animated', {background: map('color')}),
  sources: {named: SOURCE},
  layers: {named: 'layer'},
  styles: {named: STYLE},
  textures: {
    named: map('url filtering repeat density sprites', {
      element: {ignored: 'is not read, because the map is drawn away from the page. Give the texture a "url".'},
    }),
  },
  fonts: {named: map('url weight style')},
  camera: CAMERA,
  cameras: {named: CAMERA},
  lights: {
    named: map('type visible ambient diffuse specular direction position origin radius attenuation angle exponent'),
  },
});
