#version 330 core

uniform vec4 fill;
uniform float hatch; // pixels between the stripes of a cut surface; 0 for none

out vec4 colour;

void main() {
    vec3 rgb = fill.rgb;
    if (hatch > 0.0 && mod(gl_FragCoord.x - gl_FragCoord.y, hatch) < hatch / 6.0) {
        rgb *= 0.8;
    }
    colour = vec4(rgb, 1.0) * fill.a;
}
