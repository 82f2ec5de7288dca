#version 330 core

uniform vec4 wash;

out vec4 colour;

void main() {
    colour = vec4(mix(vec3(0.20, 0.24, 0.31), wash.rgb, wash.a), 1.0);
}
