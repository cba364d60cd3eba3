/* A motor controller's current loop with no position sensor, in Q31. */
#include <briggs.h>

typedef briggs_complex_i1f31 vector;

/* The motor, in fractions of the full-scale current, voltage and flux. */
#define RESISTANCE 0.05
#define INDUCTANCE 0.25
#define FLUX_PER_TICK 0.0625 /* what the full-scale voltage adds to the flux */
/* The share of its rotor flux that the observer forgets in a tick, so that no error builds up. */
#define LEAK (1.0 / 256)

/* All zeros is a loop at rest. */
typedef struct {
    vector flux;     /* the observer's flux in the stator, as (alpha, beta) */
    vector integral; /* the regulators', as (d, q) */
    uint32_t trim;   /* a phase word that is added to the observer's angle */
} current_loop;

/* What a tick gives: the share of a PWM period, less one half, for which each phase is high. */
typedef struct {
    int32_t a, b, c;
} duties;

/* One period: from the currents in two phases to the duties that steer them to `wanted`, which is (d, q). */
duties tick(current_loop *loop, int32_t current_a, int32_t current_b, vector wanted);
