import {outcomeOf, PendingCalls} from '@traffic-map/io/pending-calls';
import type {RequestResolver, ResourceRequest} from '@traffic-map/io/request';
import {decodeOpenLr} from '@traffic-map/openlr/codec/decode-binary';
import {inBatches} from '../../steps.ts';
import {Locator} from '../locate/locator.ts';
import type {FeedAnswer, FeedNews, FeedQuestion, FromFeedWorker, RoadsSetting, ToFeedWorker} from './feed-messages.ts';
import {LiveFeed} from './live-feed.ts';
import {SharedRoads} from './shared-roads.ts';

/** The feed worker of one map: it hands each message to its feed, and locates the codes of markers. */
export class FeedService {
  #feeds = new Map<number, LiveFeed>();
  #requests = new PendingCalls<ResourceRequest>();
  #resolve: RequestResolver = (url, kind) =>
    this.#requests.start(call => this.send({type: 'resolve-request', call, url, kind}));
  #roads = new SharedRoads(this.#resolve);

  constructor(readonly send: (message: FromFeedWorker) => void) {}

  async receive(message: ToFeedWorker) {
    if (message.type === 'request-resolved') return this.#requests.settle(message.call, message.outcome);
    if ('call' in message) {
      return this.send({
        type: 'answer',
        call: message.call,
        outcome: await outcomeOf('bad-feed', () => this.#answer(message)),
      });
    }
    this.#feeds.get(message.feed)?.[message.type]();
    if (message.type === 'close') this.#feeds.delete(message.feed);
  }

  async #answer(question: FeedQuestion): Promise<FeedAnswer> {
    if (question.type === 'locate') return this.#locate(question.code, question.roads);
    const {feed} = question;
    const known = this.#feeds.get(feed);
    if (question.type === 'view') await known?.look(question.bounds);
    else if (question.type === 'roads') await known?.setRoads(this.#roads.get(question.roads));
    else {
      const live =
        known ?? new LiveFeed(question.settings, question.bounds, this.#resolve, news => this.#tell(feed, news));
      this.#feeds.set(feed, live);
      live.bounds = question.bounds;
      return live.load(this.#roads.get(question.roads));
    }
    return {};
  }

  #tell(feed: number, news: FeedNews) {
    if (news.type === 'problem') return this.send({...news, feed});
    for (const incidents of inBatches(news.incidents)) this.send({type: 'batch', incidents});
    this.send({...news, incidents: [], feed});
  }

  async #locate(code: string, roads: RoadsSetting): Promise<FeedAnswer> {
    const locator = new Locator({roads: this.#roads.get(roads)});
    const place = {openlr: [{location: decodeOpenLr(code), code}]};
    const [incident] = await locator.locate([{properties: {id: code, category: 'unknown'}, place}]);
    return {incident};
  }
}
