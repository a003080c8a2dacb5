/* The yardstick for speed: the plain reweighting step in C, one fused pass for each step, from the sample moments.
 * build/bench compiles it with gcc -O3 -march=native -ffast-math, which brings in glibc's vector exp. */
#include <math.h>
#include <stdint.h>

#define TOLERANCE 1e-8
#define MOST_PASSES 5000

typedef struct {
    double mean_x, mean_y, l11, l21, l22;
} normal;

/* Moves the normal to the weighted moments, and returns the largest change in whitened coordinates. */
static inline double step(const double *restrict x, const double *restrict y, int64_t n, double alpha, normal *at)
{
    const double mean_x = at->mean_x, mean_y = at->mean_y, a = 1 / at->l11, d = 1 / at->l22, shear = at->l21 * d;
    double total = 0, m1 = 0, m2 = 0, m11 = 0, m21 = 0, m22 = 0;
    for (int64_t i = 0; i < n; i++) {
        const double z1 = (x[i] - mean_x) * a, z2 = (y[i] - mean_y) * d - shear * z1;
        const double w = alpha == 0 ? 1 : exp(-0.5 * alpha * (z1 * z1 + z2 * z2));
        total += w;
        m1 += w * z1;
        m2 += w * z2;
        m11 += w * z1 * z1;
        m21 += w * z1 * z2;
        m22 += w * z2 * z2;
    }
    m1 /= total;
    m2 /= total;
    const double r11 = sqrt((1 + alpha) * (m11 / total - m1 * m1)), r21 = (1 + alpha) * (m21 / total - m1 * m2) / r11;
    const double r22 = sqrt((1 + alpha) * (m22 / total - m2 * m2) - r21 * r21);
    *at = (normal){mean_x + at->l11 * m1, mean_y + at->l21 * m1 + at->l22 * m2, at->l11 * r11,
                   at->l21 * r11 + at->l22 * r21, at->l22 * r22};
    return fmax(fmax(fabs(m1), fabs(m2)), fmax(fabs(r21), fmax(fabs(r11 - 1), fabs(r22 - 1))));
}

/* Fits samples that follow one another in x and y, writes five parameters for each, and returns the weighted passes. */
int64_t baseline_fit(const double *x, const double *y, int64_t n, int64_t samples, double alpha, double *params)
{
    int64_t passes = 0;
    for (int64_t s = 0; s < samples; s++, x += n, y += n, params += 5) {
        normal at = {x[0], y[0], 1, 0, 1};
        step(x, y, n, 0, &at);
        int taken = 1;
        while (step(x, y, n, alpha, &at) > TOLERANCE && taken < MOST_PASSES) {
            taken++;
        }
        passes += taken;
        params[0] = at.mean_x;
        params[1] = at.mean_y;
        params[2] = at.l11;
        params[3] = sqrt(at.l21 * at.l21 + at.l22 * at.l22);
        params[4] = at.l21 / params[3];
    }
    return passes;
}

/* The limit: one read of the data, at the speed of memory. */
double baseline_read(const double *x, const double *y, int64_t length)
{
    double sum = 0;
    for (int64_t i = 0; i < length; i++) {
        sum += x[i] + y[i];
    }
    return sum;
}
