/* Prints the multiply-adds per CPU second of this processor on 16-, 32- and 64-bit lanes, with
 * every operand in a register. That is the limit for a product on such lanes.
 * Build with -march=native. */

#include <stdint.h>
#include <stdio.h>
#include <time.h>

#if defined(__AVX512BW__)
#define VECTOR_BYTES 64
#elif defined(__AVX2__)
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif

enum { CHAINS = 12, ROUNDS = 2000000, RUNS = 20 };

static volatile uint64_t opaque = 3;

#define PRINT_RATE(lane)                                                              \
    do {                                                                              \
        typedef lane vector __attribute__((vector_size(VECTOR_BYTES)));               \
        double best = 0;                                                              \
        for (int run = 0; run < RUNS; run++) {                                        \
            vector sums[CHAINS], factor;                                              \
            for (unsigned j = 0; j < VECTOR_BYTES / sizeof(lane); j++) {              \
                factor[j] = opaque;                                                   \
                for (int i = 0; i < CHAINS; i++) sums[i][j] = opaque;                 \
            }                                                                         \
            clock_t start = clock();                                                  \
            for (int round = 0; round < ROUNDS; round++) {                            \
                _Pragma("GCC unroll 12") for (int i = 0; i < CHAINS; i++)             \
                    sums[i] = sums[i] * factor + sums[(i + 1) % CHAINS];              \
            }                                                                         \
            for (unsigned j = 0; j < VECTOR_BYTES / sizeof(lane); j++)                \
                opaque += sums[0][j];                                                 \
            double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;              \
            double rate = 1.0 * ROUNDS * CHAINS * VECTOR_BYTES / sizeof(lane) / seconds; \
            if (rate > best) best = rate;                                             \
        }                                                                             \
        printf("%f\n", best);                                                         \
    } while (0)

int main(void) {
    PRINT_RATE(uint16_t);
    PRINT_RATE(uint32_t);
    PRINT_RATE(uint64_t);
    return 0;
}
