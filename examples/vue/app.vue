<script setup lang="ts">
import 'traffic-map';
import {ref} from 'vue';
import {placeAt, PLACES, START} from '../places.ts';

const camera = ref(START);
const places = ref(PLACES);
</script>

<template>
  <traffic-map
    src="/style.json"
    :center="camera.center"
    :zoom="camera.zoom"
    zoom-control
    scale-control
    @change="({detail: {center, zoom}}) => (camera = {center, zoom})"
  >
    <incident-marker v-for="{id, position, text} in places" :key="id" :position="position">{{ text }}</incident-marker>
  </traffic-map>
  <p>
    <output
      >{{ camera.center.lat.toFixed(4) }}, {{ camera.center.lng.toFixed(4) }} at zoom
      {{ camera.zoom.toFixed(1) }}</output
    >
  </p>
  <button @click="camera = START">Go back</button>
  <button @click="places = [...places, placeAt(camera.center)]">Add a marker</button>
  <button @click="places = places.slice(1)">Remove a marker</button>
</template>
