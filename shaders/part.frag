#version 330 core

in Corner {
    vec3 world;
    vec3 normal;
    flat vec4 tint;
} corner;

uniform vec3 right, up, back; // the camera's axes: the lights move with it
uniform float overhangsAbove; // height over which overhangs are coloured
uniform vec3 overhangColour;
uniform vec4 wash;

out vec4 colour;

const vec3 material = vec3(0.76, 0.79, 0.84);
const float steepest = -0.7076; // the z of a normal just past 45 degrees

void main() {
    vec3 facet = normalize(cross(dFdx(corner.world), dFdy(corner.world)));
    vec3 n = dot(corner.normal, corner.normal) > 0.01 ? normalize(corner.normal) : facet;

    vec3 base = material;
    if (n.z < steepest && corner.world.z > overhangsAbove) {
        base = overhangColour;
    }
    base = mix(base, corner.tint.rgb, corner.tint.a);

    vec3 key = normalize(-0.45 * right + 0.75 * up + 0.55 * back);
    vec3 fill = normalize(0.7 * right - 0.1 * up + 0.6 * back);
    float light = 0.50 + 0.50 * max(dot(n, key), 0.0) + 0.14 * max(dot(n, fill), 0.0) + 0.08 * max(dot(n, back), 0.0);
    float shine = 0.07 * pow(max(dot(n, normalize(key + back)), 0.0), 24.0);
    colour = vec4(mix(base * light + shine, wash.rgb, wash.a), 1.0);
}
