#version 330 core

// The inputs are those of ui.Vertex.
in vec2 uv;
flat in vec4 shape;
flat in int paint;
flat in vec4 ink;

uniform sampler2D picture; // the atlas, or the batch's image

out vec4 colour;

const int shapePaint = 0, maskPaint = 1, imagePaint = 2;

float boxCoverage() {
    vec2 q = abs(uv) - shape.xy + shape.z;
    float outside = length(max(q, 0.0)) + min(max(q.x, q.y), 0.0) - shape.z;
    float stroke = shape.w;
    if (stroke < 0.0) {
        return 1.0 - smoothstep(stroke, -stroke, outside);
    }
    float covered = clamp(0.5 - outside, 0.0, 1.0);
    return stroke > 0.0 ? covered * clamp(0.5 + outside + stroke, 0.0, 1.0) : covered;
}

void main() {
    if (paint == shapePaint) {
        colour = ink * boxCoverage();
    } else if (paint == maskPaint) {
        colour = ink * texelFetch(picture, ivec2(uv), 0).r;
    } else if (paint == imagePaint) {
        colour = texture(picture, uv);
    } else {
        colour = ink;
    }
}
