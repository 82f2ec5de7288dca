#version 330 core

// Core OpenGL has no wide lines, so each edge becomes a strip.
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

in Corner {
    vec3 world;
    vec3 normal;
    flat int face;
} corner[];

uniform vec2 viewport; // pixels
uniform float width;   // pixels

void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    vec2 along = (b.xy * a.w - a.xy * b.w) * viewport;
    if (along == vec2(0.0)) {
        return;
    }
    vec2 side = normalize(vec2(-along.y, along.x)) * width / viewport;
    for (int end = 0; end < 2; end++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            vec4 p = gl_in[end].gl_Position;
            gl_Position = vec4(p.xy + side * float(sign) * p.w, p.zw);
            gl_ClipDistance[0] = gl_in[end].gl_ClipDistance[0];
            EmitVertex();
        }
    }
}
