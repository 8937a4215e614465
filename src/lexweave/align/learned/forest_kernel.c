/* The inner loop of forest.py, for machines that had a C compiler when lexweave was installed.
 *
 * Rows go through a tree in blocks. Each row holds the number of its node, and each split in turn moves on the
 * rows that have reached it; LightGBM numbers a split after its parent. No loop over rows branches, so
 * compilers vectorise them. The values are added in the order of the trees, so the sums equal numpy's.
 */
#include <stdint.h>

#define BLOCK 256 /* _BLOCK in forest.py */
#define LEAVES 32 /* MAX_LEAVES in forest.py */
#define ROWS for (int row = 0; row < BLOCK; row++)

typedef struct {
    int32_t feature, threshold;
    int32_t left, right; /* Splits count from 0 up, and leaves from -1 down. */
    int32_t first, stop; /* The categories that go left, in `members`; none if the threshold decides. */
} Split;

/* The loader picks the widest vectors that the processor has. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12
__attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#elif defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 6
__attribute__((target_clones("avx2", "default")))
#endif
void sum_trees(const uint8_t *table, int64_t rows, int64_t trees, const int32_t *sizes, const Split *splits,
               const uint8_t *members, const float *values, float *restrict sums) {
    for (int64_t start = 0; start < rows; start += BLOCK) {
        const Split *split = splits;
        for (int64_t tree = 0; tree < trees; tree++) {
            uint8_t node[BLOCK], passes[BLOCK];
            ROWS node[row] = sizes[tree] ? 0 : 255;
            for (uint8_t number = 0; number < sizes[tree]; number++, split++) {
                const uint8_t *column = table + split->feature * rows + start;
                const uint8_t threshold = split->threshold, left = split->left, right = split->right;
                if (split->first == split->stop) {
                    ROWS {
                        const uint8_t child = column[row] <= threshold ? left : right;
                        node[row] = node[row] == number ? child : node[row];
                    }
                    continue;
                }
                ROWS passes[row] = right;
                for (int32_t member = split->first; member < split->stop; member++) {
                    const uint8_t category = members[member];
                    ROWS passes[row] = column[row] == category ? left : passes[row];
                }
                ROWS node[row] = node[row] == number ? passes[row] : node[row];
            }
            ROWS sums[start + row] += values[tree * LEAVES + (~node[row] & (LEAVES - 1))];
        }
    }
}
