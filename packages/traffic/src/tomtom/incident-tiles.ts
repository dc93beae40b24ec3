import {languageTag} from './languages.ts';
import {type Service, serviceHeaders, type TileRequest, tileTemplates} from './service.ts';

/** What both Orbis versions call alike. */
const TAGS =
  'icon_category,magnitude_of_delay,left_hand_traffic,road_category,road_subcategory,description,' +
  'part_of_two_way_road,start_time,end_time,probability_of_occurrence,average_speed_kmph';

export function incidentTileRequest(service: Service): TileRequest {
  const headers = serviceHeaders(service);
  const tag = languageTag(service.locale);
  const language = tag === 'en-GB' ? undefined : tag;
  switch (service.version) {
    case 'orbis': {
      const parameters = {apiVersion: 1, tags: `${TAGS},delay,id`, language};
      return {
        templates: tileTemplates(service, '/maps/orbis/traffic/tile/incidents/{z}/{x}/{y}.pbf', parameters),
        headers,
      };
    }
    case 'orbis-2': {
      const parameters = {apiVersion: 2, attributes: `tags(${TAGS},delay_in_seconds,point_type)`};
      return {
        templates: tileTemplates(service, '/maps/orbis/traffic/incidents/vector/tile/{z}/{x}/{y}', parameters),
        // This header needs no preflight.
        headers: {...headers, ...(tag && {'Accept-Language': tag})},
      };
    }
    case 'v4':
      return {templates: tileTemplates(service, '/traffic/map/4/tile/incidents/{z}/{x}/{y}.pbf', {language}), headers};
  }
}
