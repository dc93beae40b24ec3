import {useState} from 'react';
import 'traffic-map';
import {placeAt, PLACES, START} from '../places.ts';

export function App() {
  const [camera, setCamera] = useState(START);
  const [places, setPlaces] = useState(PLACES);

  return (
    <>
      <traffic-map
        src="/style.json"
        center={camera.center}
        zoom={camera.zoom}
        zoomControl
        scaleControl
        onchange={({detail: {center, zoom}}) => setCamera({center, zoom})}
      >
        {places.map(({id, position, text}) => (
          <incident-marker key={id} position={position}>
            {text}
          </incident-marker>
        ))}
      </traffic-map>
      <p>
        <output>{`${camera.center.lat.toFixed(4)}, ${camera.center.lng.toFixed(4)} at zoom ${camera.zoom.toFixed(1)}`}</output>
      </p>
      <button onClick={() => setCamera(START)}>Go back</button>
      <button onClick={() => setPlaces([...places, placeAt(camera.center)])}>Add a marker</button>
      <button onClick={() => setPlaces(places.slice(1))}>Remove a marker</button>
    </>
  );
}
