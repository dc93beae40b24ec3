/** `npm start`: serves the demo on loopback. */
import {CITIES} from './cities.ts';
import {demoRoutes} from './server/demo-routes.ts';
import {ensureFreshBuild} from './server/fresh-build.ts';
import {loadCities} from './server/load-cities.ts';
import {openBrowser} from './server/open-browser.ts';
import {portsToTry} from './server/ports.ts';
import {serve} from './server/serve.ts';

try {
  const ports = portsToTry(process.env.PORT);
  const tomtomKey = process.env.TOMTOM_API_KEY?.trim();
  const [cities] = await Promise.all([
    loadCities(CITIES, city => console.log(`Cutting ${city.name} into tiles, once…`)),
    ensureFreshBuild(),
  ]);
  const {origin} = await serve(demoRoutes(cities, {tomtomKey}), ports);
  console.log(
    tomtomKey ? 'Traffic is live, from TomTom.' : 'Traffic is simulated. Set TOMTOM_API_KEY for live traffic.',
  );
  console.log(`Ready at ${origin}/`);
  openBrowser(`${origin}/`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
