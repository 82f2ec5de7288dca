#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 velocity;
layout(location = 2) in vec3 normal;
layout(location = 3) in int face;

uniform mat4 toClip;
uniform float travel; // the drag's distance
uniform vec4 section; // points with dot(section, p) < 0 are cut away

out Corner {
    vec3 world;
    vec3 normal;
    flat int face;
} corner;

void main() {
    corner.world = position + travel * velocity;
    corner.normal = normal;
    corner.face = face;
    gl_Position = toClip * vec4(corner.world, 1.0);
    gl_ClipDistance[0] = dot(section, vec4(corner.world, 1.0));
}
