export interface Example {
  /** Its HTML is in `examples/NAME.html`. */
  name: string;
  label: string;
  story: string;
  /** A file in `examples` that the map's `src` names, which can be edited too. */
  scene?: string;
}

export const EXAMPLES: Example[] = [
  {
    name: 'flow',
    label: 'Animated flow',
    story: 'A shader sends pulses along each road, as fast as its traffic moves. The traffic is simulated.',
  },
  {
    name: 'buildings',
    label: 'Buildings by height',
    story: 'Each building hands its height to the shader as a custom attribute, and the shader picks the colour.',
  },
  {
    name: 'buses',
    label: 'Bus lines',
    story: 'Each line keeps the colour from its data, at 75% alpha. The routes are made up; the streets are real.',
  },
  {
    name: 'dashes',
    label: 'Fine dashes',
    story: 'Dashes far shorter than the line is wide, dots, lengths in pixels, and a colour in the gaps.',
  },
  {
    name: 'scene',
    label: 'A YAML scene',
    story: 'The same rules as a file of their own, here as a whole basemap.',
    scene: 'blueprint.yaml',
  },
];
