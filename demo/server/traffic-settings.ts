/** What a page's HTML says about its traffic, and where it gets it. */
import {SIMULATOR_KEY, TICK_SECONDS} from '../simulator/tomtom-route.ts';

export function simulatedTraffic(origin: string) {
  return {
    traffic: 'simulated',
    noticeTitle: 'This traffic is simulated.',
    notice: `The streets are real; the jams are made up, and move every ${TICK_SECONDS} seconds.`,
    credit: 'Simulated traffic',
    apiKey: SIMULATOR_KEY,
    apiBase: origin,
    staleAfter: String(6 * TICK_SECONDS),
  };
}

export function liveTraffic(apiKey: string) {
  return {
    traffic: 'live',
    noticeTitle: 'Live traffic from TomTom,',
    notice: 'loaded again every minute.',
    credit: '© TomTom',
    apiKey,
    apiBase: 'https://api.tomtom.com',
    staleAfter: '600',
  };
}
