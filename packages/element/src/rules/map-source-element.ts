import type {Overlay, SourceMarkup} from '@traffic-map/style/overlay';
import {SOURCE_ATTRIBUTES} from '@traffic-map/style/markup/attribute-names';
import {type ChildContext, CONTRIBUTE, type Contribution} from '../children/child-protocol.ts';
import {checkClosed} from './check-closed.ts';
import {InlineData} from './inline-data.ts';
import {expose, MarkupElement} from './markup-element.ts';

/**
 * `<map-source>`: data that layers can name.
 *
 * @attribute bounds - `"south, west, north, east"`, or the style specification's list `[west, south, east, north]`.
 * @fires map-error
 */
export class MapSourceElement extends MarkupElement {
  // The same object may be assigned again after a change inside it.
  static override properties = {data: {attribute: false, hasChanged: () => true}};

  static {
    expose(this, SOURCE_ATTRIBUTES);
  }

  /** What layers give as their `source`. */
  declare name?: string | null;
  /** A tile template, TileJSON, a PMTiles archive, GeoJSON or TopoJSON. */
  declare src?: string | null;
  /**
   * `vector`, `raster`, `raster-dem`, `geojson`, `image` or `video`. Without it, the URL decides, or else the content.
   * An archive is taken for `vector`. For a large GeoJSON file whose name does not end in `.geojson`, give the type: it
   * is then parsed away from the thread that draws.
   */
  declare type?: string | null;
  /**
   * Seconds between reloads of the tiles or the GeoJSON. The old data stays until the new is there, and when a reload
   * fails.
   */
  declare refresh?: number | string | null;
  /** GeoJSON or TopoJSON, as an object or as text. It wins over a child script, which wins over `src`. */
  declare data?: object | string | null;

  readonly #inline = new InlineData(() => this.requestUpdate());
  #scriptNode?: Node | null;
  /** The same object until something changes, so that it is not sent again. */
  #last?: {signature: string; overlay: Overlay & {markup: SourceMarkup}};

  [CONTRIBUTE](context: ChildContext): Contribution {
    checkClosed(this, context);
    const {owner, report} = context;
    const baseUrl = this.baseURI;
    const {data, isComing, problem} = this.#inline.follow(this.data || this.#scriptText());
    if (problem) report(problem);
    const attributes = this.textAttributes();
    const signature = JSON.stringify([owner, attributes, isComing]);
    if (this.#last?.signature !== signature || this.#last.overlay.markup.data !== data) {
      const markup: SourceMarkup = {kind: 'source', attributes, data, baseUrl};
      this.#last = {signature, overlay: {owner, sources: {}, layers: [], baseUrl, markup, isComing}};
    }
    return {overlay: this.#last.overlay};
  }

  /** Lit also calls this before our fields exist. */
  override requestUpdate(...change: Parameters<MarkupElement['requestUpdate']>) {
    if (change[0] === 'data' && #inline in this) this.#inline.outdate();
    super.requestUpdate(...change);
  }

  /** Many megabytes take long to compare with the last text, and `script.text` hashes them all. */
  #scriptText(): string | undefined {
    const script = this.scripts(/json/i).at(0);
    const node = script?.firstChild;
    if (node !== this.#scriptNode) this.#inline.outdate();
    this.#scriptNode = node;
    return node instanceof Text && !node.nextSibling ? node.data : script?.text;
  }
}
