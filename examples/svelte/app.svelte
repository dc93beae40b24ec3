<script lang="ts">
  import 'traffic-map';
  import {placeAt, PLACES, START} from '../places.ts';

  let camera = $state.raw(START);
  let places = $state.raw(PLACES);
</script>

<traffic-map
  src="/style.json"
  center={camera.center}
  zoom={camera.zoom}
  zoom-control
  scale-control
  onchange={({detail: {center, zoom}}) => (camera = {center, zoom})}
>
  {#each places as {id, position, text} (id)}
    <incident-marker {position}>{text}</incident-marker>
  {/each}
</traffic-map>
<p>
  <output>{camera.center.lat.toFixed(4)}, {camera.center.lng.toFixed(4)} at zoom {camera.zoom.toFixed(1)}</output>
</p>
<button onclick={() => (camera = START)}>Go back</button>
<button onclick={() => (places = [...places, placeAt(camera.center)])}>Add a marker</button>
<button onclick={() => (places = places.slice(1))}>Remove a marker</button>
