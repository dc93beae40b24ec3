// A colour, an image times a colour, or an image's red channel looked up in a ramp.

#ifndef VERTEX
uniform vec4 u_color;
uniform sampler2D u_second;

void main() {
  pixel = u_color;
#if defined(RAMP)
  pixel *= texture(u_second, vec2(texture(u_image, v_uv).r, 0.5));
#elif defined(IMAGE)
  pixel *= texture(u_image, v_uv);
#elif defined(COPY)
  pixel *= texelFetch(u_image, ivec2(gl_FragCoord.xy), 0);
#endif
}
#endif
