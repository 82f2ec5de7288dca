#version 330 core

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uvIn;
layout(location = 2) in vec4 shapeIn;
layout(location = 3) in float paintIn;
layout(location = 4) in vec4 inkIn;

uniform vec2 viewport;

out vec2 uv;
flat out vec4 shape;
flat out int paint;
flat out vec4 ink;

void main() {
    uv = uvIn;
    shape = shapeIn;
    paint = int(paintIn);
    ink = vec4(inkIn.rgb, 1.0) * inkIn.a;
    gl_Position = vec4((position / viewport * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
