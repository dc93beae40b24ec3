/** The keys that each part of a scene takes. */

/** What lies under a key: anything, a map with these keys, or a map of such things under names of the author's. */
export type Shape = undefined | {keys: Keys} | {named: Shape} | 'layer' | {ignored: string};
export type Keys = Map<string, Shape>;

function map(plain: string, nested: Record<string, Shape> = {}): {keys: Keys} {
  const names = plain.split(/\s+/).filter(Boolean);
  return {keys: new Map([...names.map(name => [name, undefined] as const), ...Object.entries(nested)])};
}

export const LAYER_KEYS = ['data', 'filter', 'draw', 'enabled', 'visible', 'exclusive', 'priority'];
export const LAYER_DATA = map('source layer all_layers');

/** Real scenes have these for other renderers and for editors. They are no mistake, and no suggestion either. */
export const TOLERATED_KEYS = new Set(['transition', 'flat', 'cull_from_tile', 'move_into_tile', 'doc', 'ui']);

const STROKE = map('color alpha width');
const FONT = map('family size weight style transform fill alpha underline', {
  stroke: STROKE,
  background: map('color alpha width', {stroke: STROKE}),
});
const EVERY_BASE = 'style visible order blend_order interactive attributes color alpha';
const LINE = `width offset cap join miter_limit tile_edges texture
  dash dash_background_color dash_offset dash_speed dash_cap`;
const LABEL = `collide priority anchor offset buffer repeat_distance repeat_group
  text_source text_wrap max_lines align optional`;
const POINT = 'size sprite sprite_default angle placement placement_spacing placement_min_length_ratio';

export const DRAW_GROUP = map(`${EVERY_BASE} z extrude ${LINE} ${POINT} ${LABEL}`, {
  outline: map(`${EVERY_BASE} ${LINE}`),
  font: FONT,
  text: map(`${EVERY_BASE} ${LABEL}`, {font: FONT}),
});

const MATERIAL_MAP = map('texture mapping scale amount');
const STYLE = map('base mix blend blend_order lighting texture raster animated texcoords dash dash_background_color', {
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
});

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
