export const FEED_FORMATS = ['datex2', 'protobuf', 'geojson', 'openlr'] as const;
export type FeedFormat = (typeof FEED_FORMATS)[number];

export const isFeedFormat = (value: unknown): value is FeedFormat => FEED_FORMATS.some(name => name === value);
