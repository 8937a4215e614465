/* The inner loop of forest.py, for machines that had a C compiler when lexweave was installed.
 *
 * The method is the same, on blocks of rows that stay in the processor's cache. A set of a block's rows is one
 * vector, in which bit k of byte b stands for row k * WIDTH + b. The values are added in the order of the trees,
 * so the sums equal numpy's.
 */
#include <stdint.h>

#define WIDTH 16          /* x86 and ARM both have vectors of this size. */
#define BLOCK (8 * WIDTH) /* _BLOCK in forest.py */
#define LEAF_BITS 5       /* _LEAF_BITS in forest.py */
#define LEAVES (1 << LEAF_BITS)
#define EACH(index, stop) for (int64_t index = 0; index < (stop); index++)
/* Splits count from 0 up, and leaves from -1 down. */
#define NODE(number) reach[(number) & (2 * LEAVES - 1)]

typedef uint8_t Set __attribute__((vector_size(WIDTH), aligned(1), may_alias));

typedef struct {
    int64_t bounds, categories, sets, members, trees;
} Counts;

typedef struct {
    int64_t test, left, right;
} Split;

void sum_trees(const Counts *count, const int64_t *comparisons, const int64_t *members, const int64_t *sizes,
               const Split *splits, const float *values, const uint8_t *table, Set *restrict passed,
               float *restrict sums, int64_t rows) {
    Set *having = passed + count->bounds + count->sets;
    for (int64_t start = 0; start < rows; start += BLOCK) {
        EACH(test, count->bounds + count->categories) {
            const Set *column = (const Set *)(table + (comparisons[test] >> 8) * rows + start);
            const uint8_t level = comparisons[test];
            Set set = {0};
            if (test < count->bounds) {
                EACH(k, 8) set |= (Set)(column[k] <= level) & (uint8_t)(1 << k);
                passed[test] = set;
            } else {
                EACH(k, 8) set |= (Set)(column[k] == level) & (uint8_t)(1 << k);
                having[test - count->bounds] = set;
            }
        }
        EACH(test, count->sets) {
            Set set = {0};
            EACH(member, count->members) set |= having[members[member * count->sets + test]];
            passed[count->bounds + test] = set;
        }
        const Split *split = splits;
        EACH(tree, count->trees) {
            Set reach[2 * LEAVES], numbers[8] = {{0}};
            EACH(leaf, LEAVES) NODE(~leaf) = (Set){0};
            NODE(0) = ~(Set){0};
            /* LightGBM numbers a split after its parent. */
            for (int64_t node = 0; node < sizes[tree]; node++, split++) {
                const Set arrived = NODE(node), left = arrived & passed[split->test];
                NODE(split->left) = left;
                NODE(split->right) = arrived ^ left;
            }
            /* A row's leaf number, from the highest bit down. A comparison that holds gives -1. */
#pragma GCC unroll 8
            for (int half = LEAVES / 2; half; half /= 2) {
                Set upper = {0};
                EACH(leaf, half) {
                    upper |= NODE(~(half + leaf));
                    NODE(~leaf) |= NODE(~(half + leaf));
                }
                EACH(k, 8) numbers[k] += numbers[k] + (Set)((upper & (uint8_t)(1 << k)) == 0) + 1;
            }
            EACH(row, BLOCK) sums[start + row] += values[tree * LEAVES + ((const uint8_t *)numbers)[row]];
        }
    }
}
