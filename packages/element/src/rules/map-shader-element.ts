import {isObject} from '@traffic-map/io/json';
import type {ShaderMarkup} from '@traffic-map/style/overlay';
import {DRAW_ATTRIBUTES, SHADER_ATTRIBUTES} from '@traffic-map/style/markup/attribute-names';
import {type ChildContext, CONTRIBUTE, type Contribution} from '../children/child-protocol.ts';
import {checkClosed} from './check-closed.ts';
import {expose, exposeCustom, MarkupElement} from './markup-element.ts';
import {toCloneable} from './plain-text.ts';

type Uniforms = Record<string, unknown>;

/**
 * `<map-shader>`: a draw style that layers can name, with GLSL of the page's own.
 *
 * @attribute uniforms - A map, such as `"u_level: 0.5, u_tint: [1, 0, 0]"`. The property wins over it, name by name.
 * @attribute defines - A map of GLSL defines.
 * @fires map-error
 */
export class MapShaderElement extends MarkupElement {
  static {
    expose(this, [...SHADER_ATTRIBUTES, ...DRAW_ATTRIBUTES.keys()]);
  }

  /** What layers give in `draw`. */
  declare name?: string | null;
  /** `polygons`, `lines`, `points`, `text` or `raster`. Without one, the shader serves only in `mix`. */
  declare base?: string | null;
  /** Other shaders, whose blocks come first. */
  declare mix?: string | string[] | null;
  /** `opaque`, `add`, `multiply`, `inlay`, `translucent` or `overlay`. */
  declare blend?: string | null;
  /** Values that each feature brings, such as `speed tint:color`. Layers set them with `attr-NAME`. */
  declare attrs?: string | string[] | null;
  /** Keeps `u_time` running while the style is in view. */
  declare animated: boolean;

  #uniforms: Uniforms = {};

  /** These win, one by one, over those of the attribute. Both `uniforms = {…}` and `uniforms.u_name = …` take effect. */
  get uniforms(): Uniforms {
    return new Proxy(this.#uniforms, {
      set: (uniforms, name, value) => {
        this.requestUpdate();
        return Reflect.set(uniforms, name, value);
      },
    });
  }
  set uniforms(value: Uniforms | string | null | undefined) {
    if (typeof value === 'string') this.setAttribute('uniforms', value);
    this.#uniforms = isObject(value) ? {...value} : {};
    this.requestUpdate();
  }

  [CONTRIBUTE](context: ChildContext): Contribution {
    checkClosed(this, context);
    const attributes = this.textAttributes();
    for (const name of attributes.attrs?.match(/(?<![:\w])\w+/g) ?? []) exposeCustom(name);
    const markup: ShaderMarkup = {
      kind: 'shader',
      attributes,
      blocks: this.scripts(/glsl|shader/i).map(script => ({block: script.dataset.block, code: script.text})),
      uniforms: toCloneable(this.#uniforms),
      yaml: this.yamlScript(),
    };
    return {overlay: {owner: context.owner, sources: {}, layers: [], baseUrl: this.baseURI, markup}};
  }
}
