global:
  paper: '#123a6b'
  ink: '#dcecff'

scene:
  background: {color: global.paper}

sources:
  city:
    type: MVT
    url: '{{origin}}/astana/tiles/{z}/{x}/{y}.pbf'
    tile_size: 512
    max_zoom: 14
    attribution: © OpenStreetMap contributors

styles:
  hatched:
    base: polygons
    shaders:
      blocks:
        color: |
          vec2 at = gl_FragCoord.xy / u_device_pixel_ratio;
          color.rgb += 0.2 * step(5.5, mod(at.x + at.y, 7.));

layers:
  water:
    data: {source: city}
    draw:
      hatched: {order: 1, color: '#0d2c54'}
      lines: {order: 2, color: global.ink, width: 1px}

  transportation:
    data: {source: city}
    filter: {$geometry: line}
    draw:
      lines: {order: 3, color: '#4f7fb8', width: 0.75px}
    main:
      filter: {class: [trunk, primary, secondary]}
      draw:
        lines:
          order: 5
          color: global.paper
          width: [[12, 1px], [17, 22m]]
          outline: {color: global.ink, width: 1px}

  building:
    data: {source: city}
    draw:
      polygons:
        order: 6
        color: '#5b8fd0'
        extrude: function() { return feature.render_height; }

  transportation_name:
    data: {source: city}
    filter: {class: [trunk, primary, secondary]}
    draw:
      text:
        font:
          size: 12px
          fill: global.ink
          stroke: {color: global.paper, width: 4px}
