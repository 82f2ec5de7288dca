#version 330 core

in vec3 world;

uniform vec3 disc;   // x and y of the centre, and the radius at which the grid has faded out
uniform float cell;  // side of the small squares
uniform float width; // of a line, in pixels

out vec4 colour;

// lines is the coverage by lines a spacing apart. They fade before they crowd.
float lines(float spacing) {
    vec2 p = world.xy / spacing;
    vec2 perPixel = fwidth(p) * width;
    vec2 away = abs(fract(p + 0.5) - 0.5) / perPixel;
    return (1.0 - min(min(away.x, away.y), 1.0)) * (1.0 - smoothstep(0.1, 0.45, max(perPixel.x, perPixel.y)));
}

void main() {
    float strength = max(0.09 * lines(cell), max(0.20 * lines(10.0 * cell), 0.20 * lines(100.0 * cell)));
    strength *= 1.0 - smoothstep(0.45, 1.0, distance(world.xy, disc.xy) / disc.z);
    colour = vec4(0.25, 0.31, 0.42, 1.0) * strength;
}
