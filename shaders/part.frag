#version 330 core

in Corner {
    vec3 world;
    vec3 normal;
    flat int face;
} corner;

uniform vec3 right, up, back; // the camera's axes: the lights move with it
uniform sampler2D tints;      // a texel for each face
uniform sampler2D paint;      // a texel for each triangle
uniform vec4 wash;

out vec4 colour;

const vec3 material = vec3(0.80, 0.83, 0.88);

// over lays the colour at an index of a table over another. Beyond the table there is none.
vec3 over(vec3 under, sampler2D table, int index) {
    ivec2 size = textureSize(table, 0);
    if (index < 0 || index >= size.x * size.y) {
        return under;
    }
    vec4 texel = texelFetch(table, ivec2(index % size.x, index / size.x), 0);
    return mix(under, texel.rgb, texel.a);
}

void main() {
    vec3 facet = normalize(cross(dFdx(corner.world), dFdy(corner.world)));
    vec3 n = dot(corner.normal, corner.normal) > 0.01 ? normalize(corner.normal) : facet;
    vec3 base = over(over(material, paint, gl_PrimitiveID), tints, corner.face);

    // The key light wraps all the way round, so that faces in its shade still differ.
    vec3 key = normalize(-0.55 * right + 0.68 * up + 0.48 * back);
    float light = 0.70 + 0.32 * dot(n, key) + 0.14 * max(dot(n, back), 0.0);
    // Full light is held back, or a face turned to the lamp would be as pale as the backdrop.
    light -= 0.6 * max(light - 0.98, 0.0);
    float shine = 0.03 * pow(max(dot(n, normalize(key + back)), 0.0), 24.0);
    colour = vec4(mix(base * light + shine, wash.rgb, wash.a), 1.0);
}
