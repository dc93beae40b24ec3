import {svelte} from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import {defineConfig} from 'vite';

export default defineConfig({
  // The map needs no setting of its own. Vue has to be told which tags are not its components.
  plugins: [
    vue({template: {compilerOptions: {isCustomElement: tag => tag.includes('-')}}}),
    svelte({configFile: false}),
  ],
  build: {rolldownOptions: {input: ['index.html', 'react/index.html', 'vue/index.html', 'svelte/index.html']}},
});
