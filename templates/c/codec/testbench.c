@header@

#include <stdint.h>
#include <stdio.h>

@declaration@

// These come from the code's definition, not from the function.
static const struct {
    @symbol@ given[@n@];
    int erasures[@parity@ + 1];
    int count;
    @symbol@ expected[@n@];
    int result;
} @name@_cases[@case_count@] = {
@cases@
};

int main(void) {
    for (int @name@_case = 0; @name@_case < @case_count@; @name@_case++) {
        @symbol@ @name@_word[@n@];
        for (int i = 0; i < @n@; i++) {
            @name@_word[i] = @name@_cases[@name@_case].given[i];
        }
@call@
        for (int i = 0; i < @n@; i++) {
            if (@name@_word[i] != @name@_cases[@name@_case].expected[i]) {
                printf("FAIL: case %d, symbol %d\n", @name@_case, i);
                return 1;
            }
        }
    }
    puts("PASS");
    return 0;
}
