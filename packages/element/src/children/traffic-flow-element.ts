import {resolveUrl} from '@traffic-map/io/url';
import {flowOverlay} from '@traffic-map/traffic/flow/flow-overlay';
import {PALETTE_NAMES, type PaletteName} from '@traffic-map/traffic/flow/palettes';
import {ROAD_CATEGORIES, type RoadCategory} from '@traffic-map/traffic/tomtom/flow-tiles';
import {listOf, numberWithin, oneOf, readOrReport, readText} from '../attributes/readers.ts';
import {type ChildContext, CONTRIBUTE, type Contribution} from './child-protocol.ts';
import {MapChildElement} from './map-child-element.ts';

/** `<traffic-flow>`: live speeds on the roads. */
export class TrafficFlowElement extends MapChildElement {
  static override properties = {
    src: {},
    refresh: {},
    roadCategories: {attribute: 'road-categories'},
    palette: {},
    alpha: {},
    attribution: {},
  };

  declare src?: string | null;
  /** In seconds; 0 for never. */
  declare refresh?: number | string | null;
  declare roadCategories?: RoadCategory[] | string | null;
  declare palette?: PaletteName | null;
  declare alpha?: number | string | null;
  declare attribution?: string | null;

  [CONTRIBUTE]({owner, service, report}: ChildContext): Contribution {
    if (this.hidden) return {replaces: 'flow'};
    const src = readOrReport('src', this.src, readText, report);
    const tiles = src ? resolveUrl(src, this.baseURI) : service;
    const options = {
      refreshSeconds: readOrReport('refresh', this.refresh, numberWithin(0), report),
      roadCategories: readOrReport('road-categories', this.roadCategories, listOf(oneOf(ROAD_CATEGORIES)), report),
      palette: readOrReport('palette', this.palette, oneOf(PALETTE_NAMES), report),
      alpha: readOrReport('alpha', this.alpha === 'null' ? null : this.alpha, numberWithin(0, 1), report),
      attribution: readOrReport('attribution', this.attribution, readText, report),
    };
    return {replaces: 'flow', overlay: tiles ? flowOverlay(owner, tiles, options) : undefined};
  }
}
